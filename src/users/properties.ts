import { PleachError, type Problem, ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { FieldEnvironment } from '../schema/convert.ts';
import { problem, quote } from '../schema/fault.ts';
import type { Fields } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import { missingValues, parseValues, withDefaults } from '../schema/parse-values.ts';
import { isSafeUrl } from '../schema/safe-url.ts';
import { canReadField, canWriteField, type Guarded, notAllowed } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { vocabularyOrEmpty } from '../site/vocabularies.ts';
import type { Values } from '../store/item.ts';
import { readLineage } from '../store/read-items.ts';
import type { User } from './principal.ts';

/** More properties for every user. A field with the name of an earlier one replaces it. */
export interface UserSchema extends Overriding {
  readonly name: string;
  readonly fields: Fields;
}

export const userSchemaPoint = extensionPoint<UserSchema>('user schema', (schema) => schema.name);

export interface PropertyChange {
  readonly input: Values | undefined;
  /** Absent for a new user or group. */
  readonly previous?: Values;
  /** For imports: a value that breaks a constraint is reported here and kept, instead of refused. */
  readonly tolerate?: (problem: Problem) => void;
}

const LINE = 1000;
const TEXT = 100_000;

export const STOCK_USER_FIELDS: Fields = {
  fullname: field.textLine({ title: 'Full Name', maxLength: LINE }),
  email: field.email({ title: 'Email', maxLength: LINE }),
  // Not a URI field, since Plone takes addresses without a scheme.
  home_page: field.textLine({
    title: 'Home page',
    widget: 'url',
    maxLength: LINE,
    validate: (url) => (isSafeUrl(url) ? undefined : problem('UnsafeURL', { value: quote(url) }).message),
  }),
  description: field.text({ title: 'Biography', maxLength: TEXT }),
  location: field.textLine({ title: 'Location', maxLength: LINE }),
};

export const GROUP_FIELDS: Fields = {
  title: field.textLine({ title: 'Title', maxLength: LINE }),
  description: field.text({ title: 'Description', maxLength: TEXT }),
  email: field.email({ title: 'Email', maxLength: LINE }),
};

export function userFields(site: Site): Fields {
  return site.registry.derive(mergeUserFields);
}

/** Forms ask for an email address, though the system may add a user without one. */
export function profileFields(site: Site): Fields {
  const fields = userFields(site);
  return fields.email ? { ...fields, email: { ...fields.email, required: true } } : fields;
}

/** What is asked of someone who registers. */
export function registrationProperties(site: Site): Fields {
  const fields = Object.entries(profileFields(site));
  return Object.fromEntries(fields.filter(([name, each]) => name === 'fullname' || each.required));
}

/** Every property that the actor may read, with defaults for those that are not set. */
export function readableProperties(scope: Scope, root: Guarded, user: User): Values {
  const readable = Object.entries(userFields(scope.site)).filter(([, each]) =>
    canReadField(scope, each, root),
  );
  return withDefaults(Object.fromEntries(readable), user.properties);
}

/** All the properties to store. Keys of the input that name no field are ignored. */
export async function parseProperties(
  scope: Scope,
  root: Guarded,
  fields: Fields,
  { input = {}, previous, tolerate }: PropertyChange,
): Promise<Values> {
  const { changes, problems } = await parseValues(fields, input, environmentFor(scope), previous);
  for (const [name, each] of Object.entries(fields)) {
    if (own(changes, name) === undefined || scope.actor.isSystem) continue;
    if (!canWriteField(scope, each, root)) throw notAllowed(String(each.writePermission));
    if (each.readonly) problems.push({ ...problem('ReadOnly'), field: name });
  }
  if (!previous) problems.push(...missingValues(fields, changes, problems));

  if (tolerate) for (const each of problems) tolerate(each);
  else if (problems.length > 0) throw new ValidationError(problems);
  return { ...previous, ...changes };
}

function mergeUserFields(registry: Registry): Fields {
  const added = registry.all(userSchemaPoint).flatMap((schema) => Object.entries(schema.fields));
  return { ...STOCK_USER_FIELDS, ...Object.fromEntries(added) };
}

function environmentFor(scope: Scope): FieldEnvironment {
  return {
    timeZone: readSetting(scope.site, timeZone),
    async vocabulary(name) {
      const { item: root } = await readLineage(scope.db, scope.site.id, ROOT_PATH);
      return vocabularyOrEmpty(scope, name, root);
    },
    convertReference: () =>
      Promise.reject(new PleachError('BadRequest', "A user's properties can't hold files or relations.")),
    storeLinks: (_field, value) => Promise.resolve(value),
  };
}
