import {
  type IndexDefinition,
  indexPoint,
  type MetadataDefinition,
  metadataPoint,
} from '../../catalog/definitions.ts';
import { indexesOf } from '../../catalog/indexes.ts';
import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { Site } from '../../site/site.ts';
import { BUILT_IN_COLUMNS, fieldBehind, fieldCheck, indexElement, readIndex } from '../catalog-parts.ts';
import { Draft, inKeyOrder, removedFrom } from '../draft.ts';
import type { ProfileFile } from '../profile-file.ts';
import type { Step } from '../step.ts';

const FILE = 'catalog.xml';
const DATE_COLUMNS = ['created', 'modified', 'effective', 'expires'];

/** Summaries keep Pleach's own data under these names. */
const RESERVED_COLUMNS = ['images', 'markers'];

export const catalogStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'object');
    if (!file) return;
    const { site } = job.scope;
    file.skipOthers(file.root, ['index', 'column', 'object', 'property']);
    for (const lexicon of childrenNamed(file.root, 'object')) {
      file.skip(lexicon, `Pleach splits text in one way, so '${attributeOf(lexicon, 'name')}' is left out.`);
    }

    const indexes = new Draft(site, indexPoint);
    const columns = new Draft(site, metadataPoint);
    if (file.flag(file.root, 'purge')) {
      indexes.removeWhere(() => true);
      columns.removeWhere(() => true);
    }
    // A range may come before the indexes of its ends.
    const isRange = (element: XmlElement): number =>
      Number(element.attributes.meta_type === 'DateRangeIndex');
    for (const element of childrenNamed(file.root, 'index').sort((a, b) => isRange(a) - isRange(b))) {
      importIndex(site, file, element, indexes);
    }
    for (const element of childrenNamed(file.root, 'column')) importColumn(file, element, columns);
    await job.store([...indexes.entries(), ...columns.entries()]);
  },

  write({ site }) {
    const { registry } = site;
    const root = xmlElement('object', { name: 'portal_catalog' }, [
      ...inKeyOrder(indexPoint, registry.all(indexPoint)).map(indexElement),
      ...removedFrom(site, indexPoint).map(({ name }) => xmlElement('index', { name, remove: 'True' })),
      ...inKeyOrder(metadataPoint, registry.all(metadataPoint)).map(({ name }) =>
        xmlElement('column', { value: name }),
      ),
      ...removedFrom(site, metadataPoint).map(({ name }) =>
        xmlElement('column', { value: name, remove: 'True' }),
      ),
    ]);
    return [[FILE, root]];
  },
};

function importIndex(
  site: Site,
  file: ProfileFile,
  element: XmlElement,
  indexes: Draft<IndexDefinition>,
): void {
  const name = file.required(element, 'name');
  const remove = file.flag(element, 'remove');
  const isBuiltIn = indexesOf(site.registry).has(name) && !site.registry.get(indexPoint, name);
  if (isBuiltIn || name === 'allowedRolesAndUsers') {
    if (remove) file.skip(element, `The index '${name}' is built in, and stays.`);
    return;
  }
  if (remove) {
    indexes.remove(name);
    return;
  }

  const index = readIndex(site.registry, file, element, indexes.get(name) ?? indexes.fromCode(name));
  if (!index) return;
  const ends = index.kind === 'dateRange' ? [index.since, index.until] : [];
  const open = ends.find((end) => !DATE_COLUMNS.includes(end) && indexes.get(end)?.kind !== 'date');
  if (open === undefined) indexes.set(index);
  else file.skip(element, `The date range '${name}' needs a DateIndex '${open}', and there is none.`);
}

function importColumn(file: ProfileFile, element: XmlElement, columns: Draft<MetadataDefinition>): void {
  const name = file.required(element, 'value');
  const known = columns.get(name) ?? columns.fromCode(name);
  const isBuiltIn = !known && BUILT_IN_COLUMNS.includes(name);

  if (file.flag(element, 'remove')) {
    if (isBuiltIn) file.skip(element, `The column '${name}' is built in, and stays.`);
    else columns.remove(name);
  } else if (RESERVED_COLUMNS.includes(name)) {
    file.skip(element, `Pleach keeps the name '${name}' for itself, so that column is left out.`);
  } else if (!isBuiltIn) {
    const field = fieldBehind(name);
    columns.set(known ?? { name, ...(field !== name && { field }) });
    if (!columns.fromCode(name)) file.checkLater(element, fieldCheck(`The column '${name}'`, field));
  }
}
