import { attributeOf, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { type Action, actionPoint } from '../../navigation/actions.ts';
import { ROOT_TYPE } from '../../schema/content-type.ts';
import { type TypeDefinition, typePoint } from '../../schema/definitions.ts';
import type { Scope } from '../../site/scope.ts';
import { stateGroups } from '../../store/item-states.ts';
import { Draft, inKeyOrder, removedFrom } from '../draft.ts';
import { actionElements, readTypeActions } from '../fti/actions.ts';
import { aliasElements, readAliases } from '../fti/aliases.ts';
import { readTypeModel } from '../fti/model.ts';
import { readProperties } from '../fti/read-properties.ts';
import { propertyElements } from '../fti/write-properties.ts';
import { objectElements, readObjectList } from '../object-list.ts';
import type { ProfileFile } from '../profile-file.ts';
import { fileNameOf } from '../property.ts';
import type { ImportJob, Step } from '../step.ts';

const FILE = 'types.xml';
const DEXTERITY = 'Dexterity FTI';

interface Drafts {
  readonly types: Draft<TypeDefinition>;
  readonly actions: Draft<Action>;
}

export const typesStep: Step = {
  owns: [FILE, 'types'],

  async read(job) {
    const { site } = job.scope;
    const drafts = { types: new Draft(site, typePoint), actions: new Draft(site, actionPoint) };
    const list = await job.open(FILE, 'object');
    if (list) await readList(job, list, drafts);

    for (const type of drafts.types.all()) {
      const file = await job.open(fileOf(type.id), 'object');
      if (file) await readType(job, file, type, drafts);
    }
    await job.store([...drafts.types.entries(), ...drafts.actions.entries()]);
  },

  write({ site }) {
    const types = inKeyOrder(typePoint, site.registry.all(typePoint));
    const list = objectElements(DEXTERITY, types, removedFrom(site, typePoint));
    return [
      [FILE, xmlElement('object', { name: 'portal_types' }, list)],
      ...types.map((type): [string, XmlElement] => [
        fileOf(type.id),
        xmlElement('object', { name: type.id, meta_type: DEXTERITY }, [
          ...propertyElements(site, type),
          ...aliasElements(type),
          ...actionElements(site, type.id),
        ]),
      ]),
    ];
  },
};

const fileOf = (id: string): string => `types/${fileNameOf(id)}.xml`;

async function readList(job: ImportJob, file: ProfileFile, drafts: Drafts): Promise<void> {
  const { types } = drafts;
  file.skipOthers(file.root, ['object', 'property']);
  const purgeable = types.all().flatMap(({ id }) => (id === ROOT_TYPE ? [] : id));
  const { removed, listed } = readObjectList(file, purgeable);

  for (const [id, element] of removed) {
    const type = types.get(id);
    if (!type) continue;
    if (listed.has(id)) {
      types.set(blank(type, drafts));
    } else {
      await noteRemoval(job.scope, file, element, id);
      dropActions(id, drafts);
      types.remove(id);
    }
  }

  for (const [id, element] of listed) {
    if (types.get(id)) continue;
    const kind = attributeOf(element, 'meta_type') ?? DEXTERITY;
    if (kind !== DEXTERITY) {
      file.skip(element, `The type '${id}' is a ${kind}, whose items only Python can make.`);
      continue;
    }
    types.set(types.fromCode(id) ?? blank({ id }, drafts));
    if (!types.fromCode(id) && !job.profile.names.some((name) => name.normalize() === fileOf(id))) {
      file.warn(element, `There is no ${fileOf(id)}, so the type '${id}' has no fields and no behaviors.`);
    }
  }
}

async function readType(
  job: ImportJob,
  file: ProfileFile,
  type: TypeDefinition,
  drafts: Drafts,
): Promise<void> {
  file.skipOthers(file.root, ['property', 'alias', 'action']);
  const start = file.flag(file.root, 'purge') ? blank(type, drafts) : type;
  const described = readAliases(file, readProperties(job.scope.site, file, start));
  const result = await readTypeModel(job, file, described);
  if (result.id === ROOT_TYPE && !result.container) {
    throw file.error(
      file.root,
      `'${ROOT_TYPE}' must be able to hold items. Give it the klass of a container.`,
    );
  }
  drafts.types.set(result);
  readTypeActions(file, type.id, drafts.actions);
}

/** A type as Dexterity starts one. Its workflow is the business of workflows.xml, and its markers of code. */
function blank({ id, workflow, provides }: TypeDefinition, drafts: Drafts): TypeDefinition {
  dropActions(id, drafts);
  const isRoot = id === ROOT_TYPE;
  return {
    id,
    workflow,
    provides,
    ...(isRoot ? { container: true, globalAllow: false } : { allowedTypes: [] }),
  };
}

/** Those from code stay, since they are part of how Pleach serves the type. */
function dropActions(id: string, { actions }: Drafts): void {
  for (const key of actions.all().flatMap((action) => (action.for === id ? actionPoint.keyOf(action) : []))) {
    const original = actions.fromCode(key);
    if (original) actions.set(original);
    else actions.remove(key);
  }
}

async function noteRemoval(
  { db, site }: Scope,
  file: ProfileFile,
  element: XmlElement,
  id: string,
): Promise<void> {
  if (id === ROOT_TYPE) throw file.error(element, `the type '${ROOT_TYPE}' can't be removed.`);
  const count = (await stateGroups(db, site.id, id)).reduce((sum, group) => sum + group.count, 0);
  if (count === 0) return;
  file.warn(
    element,
    `The type '${id}' is removed, but the site has ${count} of its items. ` +
      'They keep their values, out of sight, and are private where they had a state.',
  );
}
