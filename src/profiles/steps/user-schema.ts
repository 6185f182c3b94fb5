import { own } from '../../kernel/json.ts';
import { type Fields, isFileKind, isRelationKind } from '../../schema/field.ts';
import { modelElement, readModel } from '../../schema/supermodel/index.ts';
import { codeRegistry } from '../../setup/local-layer.ts';
import { type UserSchema, userSchemaPoint } from '../../users/properties.ts';
import { Draft } from '../draft.ts';
import { isSame } from '../merge.ts';
import { changedSchema } from '../schema-changes.ts';
import type { Step } from '../step.ts';
import { ACCOUNT_KEYS, MEMBER_DATA } from './member-data.ts';

const FILE = 'userschema.xml';
const MEMBER_FIELDS = 'member-fields';

/** The fields that users have beyond the stock ones. As in Plone, the file replaces those of an earlier one. */
export const userSchemaStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'model');
    if (!file) return;
    const { site } = job.scope;
    const { schemas, notes } = readModel(file.root, { fileName: file.name, registry: site.registry });
    file.takeNotes(notes);

    const given = Object.values(schemas).flatMap((schema) => Object.entries(schema.fields ?? {}));
    const usable = given.filter(([name, { kind }]) => {
      const isReference = isFileKind(kind) || isRelationKind(kind);
      if (isReference)
        file.skip(file.root, `The field '${name}' is left out: users can't hold files or relations.`);
      else if (ACCOUNT_KEYS.includes(name))
        file.skip(file.root, `The field '${name}' is left out: that name is taken.`);
      return !isReference && !ACCOUNT_KEYS.includes(name);
    });

    const draft = new Draft(site, userSchemaPoint);
    const current = { fields: fieldsOf(draft.all()) };
    const changed = changedSchema(site.registry, current, { fields: Object.fromEntries(usable) });
    if (changed === current) return;

    // An add-on's own fields stay with it, and so keep their functions.
    const fromCode = fieldsOf(codeRegistry(site).all(userSchemaPoint));
    const added = Object.entries(changed.fields ?? {}).filter(
      ([name, field]) => !isSame(field, own(fromCode, name)),
    );
    if (added.length > 0) draft.set({ name: MEMBER_FIELDS, fields: Object.fromEntries(added) });
    else draft.remove(MEMBER_FIELDS);
    await job.store(draft.entries());
  },

  write({ site }) {
    return [
      [FILE, modelElement({ [MEMBER_FIELDS]: { fields: fieldsOf(site.registry.all(userSchemaPoint)) } })],
    ];
  },
};

function fieldsOf(schemas: readonly UserSchema[]): Fields {
  const shown = schemas.filter(({ name }) => name !== MEMBER_DATA);
  return Object.fromEntries(shown.flatMap(({ fields }) => Object.entries(fields)));
}
