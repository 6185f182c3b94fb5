import { childNamed, childrenNamed, childText, xmlElement } from '../../kernel/xml.ts';
import { installedAddons } from '../../setup/addons.ts';
import type { Site } from '../../site/site.ts';
import { hasPackage } from '../packages.ts';
import type { Step } from '../step.ts';

const FILE = 'metadata.xml';
const VERSION = { kind: 'profile', key: 'version' };

/** The site remembers the version of the last profile that gave one. */
export const metadataStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'metadata');
    if (!file) return;
    file.skipOthers(file.root, ['version', 'description', 'dependencies']);

    const dependencies = childNamed(file.root, 'dependencies');
    for (const element of dependencies ? childrenNamed(dependencies, 'dependency') : []) {
      const name = element.text.trim().replace(/^profile-/, '');
      if (hasPackage(job.scope.site, name.replace(/:.*/s, ''))) continue;
      file.skip(
        element,
        `The dependency '${name}' is not met. If the site needs it, import that profile first.`,
      );
    }
    const version = childText(file.root, 'version');
    if (version && version !== versionOf(job.scope.site)) await job.store([{ ...VERSION, value: version }]);
  },

  write({ site }) {
    const addons = installedAddons(site).map((name) =>
      xmlElement('dependency', {}, `profile-${name}:default`),
    );
    const root = xmlElement('metadata', {}, [
      xmlElement('version', {}, versionOf(site)),
      addons.length > 0 ? xmlElement('dependencies', {}, addons) : undefined,
    ]);
    return [[FILE, root]];
  },
};

function versionOf({ setup }: Site): string {
  return String(setup.get(VERSION.kind)?.get(VERSION.key) ?? 1);
}
