import type { Placed } from '../../kernel/ordering.ts';
import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { type Resource, resourcePoint } from '../../theme/resources.ts';
import { inKeyOrder, removedFrom } from '../draft.ts';
import { isSame } from '../merge.ts';
import type { ProfileFile } from '../profile-file.ts';
import { pythonBool } from '../property.ts';
import { ResourceDraft, resourceIdOf, skipUnservable } from '../resource-draft.ts';
import type { Step } from '../step.ts';

interface Format {
  readonly name: string;
  readonly tool: string;
  readonly tag: string;
  readonly kind: Resource['kind'];
}

export const scriptsStep: Step = stepFor({
  name: 'jsregistry.xml',
  tool: 'portal_javascripts',
  tag: 'javascript',
  kind: 'script',
});

export const stylesheetsStep: Step = stepFor({
  name: 'cssregistry.xml',
  tool: 'portal_css',
  tag: 'stylesheet',
  kind: 'stylesheet',
});

function stepFor({ name, tool, tag, kind }: Format): Step {
  return {
    owns: [name],

    async read(job) {
      const file = await job.open(name, 'object');
      if (!file) return;
      file.skipOthers(file.root, [tag]);
      const resources = new ResourceDraft(job.scope.site);
      if (file.flag(file.root, 'purge')) resources.purge(kind);
      for (const element of childrenNamed(file.root, tag)) readResource(file, element, kind, resources);
      await job.store(resources.entries());
    },

    write({ site }) {
      const own = (resources: readonly Resource[]): Resource[] =>
        inKeyOrder(resourcePoint, resources).filter((each) => each.kind === kind);
      const elements = [
        ...own(removedFrom(site, resourcePoint)).map(({ id }) => xmlElement(tag, { id, remove: 'True' })),
        ...own(site.registry.all(resourcePoint)).map((each) => xmlElement(tag, attributesOf(each))),
      ];
      return [[name, xmlElement('object', { name: tool }, elements)]];
    },
  };
}

function readResource(
  file: ProfileFile,
  element: XmlElement,
  kind: Resource['kind'],
  resources: ResourceDraft,
): void {
  const path = file.required(element, 'id');
  const id = resourceIdOf(path) ?? path;
  const current = resources.get(id);
  const text = (name: string): string | undefined => attributeOf(element, name)?.trim();

  if (file.flag(element, 'remove')) {
    resources.remove(id);
  } else if (!current && !resourceIdOf(path)) {
    skipUnservable(file, element, path);
  } else if (
    !current &&
    Object.keys(element.attributes).length === 2 &&
    !file.flag(element, 'enabled', true)
  ) {
    file.skip(element, `The site has no ${kind} '${id}' to switch off.`);
  } else if (text('conditionalcomment')) {
    file.skip(element, `'${id}' is left out: it is only for Internet Explorer.`);
  } else {
    if (file.flag(element, 'inline') || text('rendering') === 'inline') {
      file.warn(element, `'${id}' is loaded as a file, since pages hold nothing inline.`);
    }
    const base: Resource = current ?? { id, kind, ...resources.lastPlace(kind) };
    const compression = text('compression');
    const resource: Resource = {
      ...base,
      ...placeOf(file, element),
      enabled: file.flag(element, 'enabled', base.enabled ?? true),
      authenticated: file.flag(element, 'authenticated', base.authenticated),
      merge: file.flag(element, 'cookable', base.merge ?? true),
      minify: compression ? compression !== 'none' : base.minify,
      module: file.flag(element, 'module', base.module),
      expression: (text('expression') ?? base.expression) || undefined,
      media: (text('media') ?? base.media) || undefined,
      bundle: (text('bundle') ?? base.bundle) || undefined,
    };
    if (!current || !isSame(attributesOf(resource), attributesOf(current)))
      resources.set(file, element, resource);
  }
}

/** Plone has had several spellings. An empty one says that it has no wish. */
function placeOf(file: ProfileFile, element: XmlElement): Placed {
  const wish = (side: string, edge: string): string | undefined => {
    if (file.flag(element, `insert-${edge}`) || file.flag(element, `position-${edge}`)) return '*';
    const name = (attributeOf(element, `insert-${side}`) ?? attributeOf(element, `position-${side}`))?.trim();
    return name && (resourceIdOf(name) ?? name);
  };
  const [before, after] = [wish('before', 'top'), wish('after', 'bottom')];
  if (before === undefined && after === undefined) return {};
  return { before: before || undefined, after: before ? undefined : after || undefined };
}

function attributesOf(resource: Resource): Record<string, string | undefined> {
  const { id, kind, enabled = true, merge = true, minify = true, before, after = '' } = resource;
  return {
    id,
    enabled: pythonBool(enabled),
    authenticated: pythonBool(resource.authenticated),
    expression: resource.expression ?? '',
    cookable: pythonBool(merge),
    compression: minify ? 'safe' : 'none',
    ...(kind === 'script' ? { module: pythonBool(resource.module) } : { media: resource.media ?? '' }),
    bundle: resource.bundle,
    ...(before === undefined ? { 'insert-after': after } : { 'insert-before': before }),
  };
}
