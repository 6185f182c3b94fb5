import { attributeOf, childrenNamed } from '../../kernel/xml.ts';
import { hasPackage } from '../packages.ts';
import type { ImportJob, Step } from '../step.ts';

const LAYERS = 'browserlayer.xml';
const SKINS = 'skins.xml';

/** Here a layer is an installed add-on, so these files change nothing. The report says what takes their place. */
export const layersStep: Step = {
  owns: [LAYERS, SKINS],

  async read(job) {
    await readLayers(job);
    await readSkins(job);
  },

  write: () => [],
};

async function readLayers(job: ImportJob): Promise<void> {
  const file = await job.open(LAYERS, 'layers');
  if (!file) return;
  file.skipOthers(file.root, ['layer']);
  for (const element of childrenNamed(file.root, 'layer')) {
    const name = file.required(element, 'name');
    const isInstalled = hasPackage(job.scope.site, name);
    if (file.flag(element, 'remove')) {
      if (isInstalled) file.skip(element, `The layer '${name}' stays while the site has that add-on.`);
    } else if (!isInstalled) {
      file.skip(
        element,
        `A layer is an installed add-on here. Install one that brings the views of '${name}'.`,
      );
    }
  }
}

async function readSkins(job: ImportJob): Promise<void> {
  const file = await job.open(SKINS, 'object');
  if (!file) return;
  file.skipOthers(file.root, ['object', 'skin-path']);
  for (const element of childrenNamed(file.root, 'object').filter((each) => !file.flag(each, 'remove'))) {
    const name = file.required(element, 'name');
    file.skip(
      element,
      `Pleach has no skin folders. An add-on's views and resource directory can replace '${name}'.`,
    );
  }
  for (const element of childrenNamed(file.root, 'skin-path')) {
    const name = attributeOf(element, 'name') ?? '*';
    file.skip(
      element,
      `The skin '${name}' is left out: a site's layers are the add-ons that it has installed.`,
    );
  }
}
