import { locate } from '../../content/locate.ts';
import { listChoices } from '../../kernel/errors.ts';
import { canonicalJson, own } from '../../kernel/json.ts';
import { ROOT_PATH } from '../../kernel/paths.ts';
import { attributeOf, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { CATEGORIES, freeId } from '../../portlets/assign.ts';
import { PORTLET_MANAGERS, portletTypePoint } from '../../portlets/definitions.ts';
import { columnIn, sitePlaces, sitePortlets, withColumn } from '../../portlets/places.ts';
import type { Scope } from '../../site/scope.ts';
import type { Site } from '../../site/site.ts';
import type { PortletCategory, PortletColumn, Portlets } from '../../store/item.ts';
import { placed } from '../placing.ts';
import { type Holder, type NamedPlace, PortletDraft } from '../portlet-draft.ts';
import { readSettings, settingElements } from '../portlet-settings.ts';
import type { ProfileFile } from '../profile-file.ts';
import { pythonBool } from '../property.ts';
import type { Step } from '../step.ts';

const FILE = 'portlets.xml';

export const portletsStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'portlets');
    if (!file) return;
    file.skipOthers(file.root, ['portletmanager', 'portlet', 'assignment', 'blacklist']);

    const draft = new PortletDraft(job);
    if (file.flag(file.root, 'purge')) {
      for (const place of [ROOT, ...sitePlaces(job.scope.site)]) {
        const holder = await draft.open(place);
        if (holder) holder.portlets = undefined;
      }
    }
    for (const element of file.root.children) {
      if (element.name === 'portletmanager') hasManager(file, element, file.required(element, 'name'));
      if (element.name === 'portlet') checkType(job.scope.site, file, element);
      if (element.name === 'assignment' || element.name === 'blacklist')
        await readChange(job.scope, file, element, draft);
    }
    await draft.store();
  },

  /** As in Plone, the portlets of items other than the root are content, and stay out. */
  async write(scope) {
    const { site } = scope;
    const { portlets } = (await locate(scope, ROOT_PATH)).item.properties;
    const elements = [
      ...elementsFor(site, ROOT, portlets),
      ...sitePlaces(site).flatMap((place) => elementsFor(site, place, sitePortlets(site, place))),
    ];
    return [[FILE, xmlElement('portlets', {}, elements)]];
  },
};

const ROOT: NamedPlace = { category: 'context', key: ROOT_PATH };

function hasManager(file: ProfileFile, element: XmlElement, name: string): boolean {
  if (own(PORTLET_MANAGERS, name)) return true;
  file.skip(
    element,
    `Pleach has no portlet manager '${name}'. It has ${listChoices(Object.keys(PORTLET_MANAGERS))}.`,
  );
  return false;
}

function checkType({ registry }: Site, file: ProfileFile, element: XmlElement): void {
  const name = file.required(element, 'addview');
  const isKnown = registry.get(portletTypePoint, name) !== undefined;
  if (file.flag(element, 'remove')) {
    if (isKnown) file.skip(element, `The portlet type '${name}' stays, since code defines it.`);
  } else if (!isKnown) {
    file.skip(
      element,
      `The portlet type '${name}' is Python code. An add-on can bring a portlet of that name.`,
    );
  }
}

async function readChange(
  scope: Scope,
  file: ProfileFile,
  element: XmlElement,
  draft: PortletDraft,
): Promise<void> {
  const manager = file.required(element, 'manager');
  const name = file.required(element, 'category');
  const category = CATEGORIES.find((each) => each === name);
  if (!hasManager(file, element, manager)) return;
  if (!category) {
    file.skip(element, `Pleach has no portlet category '${name}'. It has ${listChoices([...CATEGORIES])}.`);
    return;
  }

  const isBlocking = element.name === 'blacklist';
  const place: NamedPlace = isBlocking
    ? { category: 'context', key: attributeOf(element, 'location')?.trim() || ROOT_PATH }
    : { category, key: file.required(element, 'key') };
  const holder = await draft.open(place);
  if (!holder) {
    file.skip(element, `The site has no item at ${place.key}.`);
    return;
  }
  const column = columnIn(holder.portlets, manager);
  const changed = isBlocking
    ? readBlocking(file, element, column, category)
    : await readAssignment(scope, file, element, holder, column);
  holder.portlets = withColumn(holder.portlets, manager, changed);
}

function readBlocking(
  file: ProfileFile,
  element: XmlElement,
  column: PortletColumn,
  category: PortletCategory,
): PortletColumn {
  const status = file.required(element, 'status').toLowerCase();
  const { [category]: _old, ...others } = column.blocking ?? {};
  if (status === 'acquire') return { ...column, blocking: others };
  if (status === 'block' || status === 'show')
    return { ...column, blocking: { ...others, [category]: status } };
  throw file.error(element, `the status '${status}' is none of block, show and acquire.`);
}

async function readAssignment(
  scope: Scope,
  file: ProfileFile,
  element: XmlElement,
  { context }: Holder,
  column: PortletColumn,
): Promise<PortletColumn> {
  const { assignments } = column;
  if (file.flag(element, 'purge')) return { ...column, assignments: [] };
  if (file.flag(element, 'remove')) {
    const removed = file.required(element, 'name');
    return { ...column, assignments: assignments.filter(({ id }) => id !== removed) };
  }

  const name = attributeOf(element, 'name')?.trim();
  const named = assignments.find(({ id }) => id === name);
  const typeName = attributeOf(element, 'type')?.trim() || (named?.type ?? file.required(element, 'type'));
  const type = scope.site.registry.get(portletTypePoint, typeName);
  if (!type) {
    file.skip(element, `The site has no portlet type '${typeName}', so this portlet is left out.`);
    return column;
  }
  const previous = named?.type === typeName ? named.settings : undefined;
  const settings = await readSettings(file, element, { scope, context, type, previous });
  if (!settings) return column;

  // Without a name, a second import would add it again.
  const twin = assignments.find(
    (each) => each.type === typeName && canonicalJson(each.settings) === canonicalJson(settings),
  );
  const id = name || (twin?.id ?? freeId(assignments, typeName));
  const assignment = {
    id,
    type: typeName,
    visible: file.flag(element, 'visible', named?.visible ?? true),
    settings,
  };
  const order = placed(
    assignments.map((each) => each.id),
    id,
    element,
  );
  return {
    ...column,
    assignments: order.map((each) => assignments.find((old) => old.id === each && each !== id) ?? assignment),
  };
}

/** A portlet whose add-on is gone has no schema to be written by. */
function elementsFor({ registry }: Site, place: NamedPlace, portlets: Portlets | undefined): XmlElement[] {
  return Object.keys(PORTLET_MANAGERS).flatMap((manager) => {
    const { assignments, blocking = {} } = columnIn(portlets, manager);
    return [
      ...assignments.flatMap(({ id, type: name, visible, settings }) => {
        const type = registry.get(portletTypePoint, name);
        const attributes = { manager, ...place, name: id, type: name, visible: pythonBool(visible) };
        return type ? xmlElement('assignment', attributes, settingElements(type, settings)) : [];
      }),
      ...CATEGORIES.filter((category) => blocking[category]).map((category) =>
        xmlElement('blacklist', { manager, category, location: place.key, status: blocking[category] }),
      ),
    ];
  });
}
