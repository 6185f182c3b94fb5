import { fieldEnvironment } from '../content/field-environment.ts';
import type { Call } from '../http/route.ts';
import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { vocabularyOf } from '../schema/convert.ts';
import { quote } from '../schema/fault.ts';
import { type Field, type Fields, isListKind } from '../schema/field.ts';
import { parseValues } from '../schema/parse-values.ts';
import type { TermValue } from '../schema/vocabulary.ts';
import { changeSettings } from '../setup/change-settings.ts';
import type { ControlPanel } from '../setup/control-panels.ts';
import { disclosedSetting, withoutUntouchedSecrets } from '../setup/secret-settings.ts';
import { settingPoint, settingValue } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { type Panel, panelSchema, panelUrl } from './panel.ts';

interface Entry {
  /** Its name in the form. */
  readonly key: string;
  readonly name: string;
  readonly field: Field;
  readonly value: unknown;
}

export function settingsPanel(site: Site, panel: ControlPanel): Panel {
  const { id, title, group, permission } = panel;
  const entries = entriesOf(site, panel);
  return {
    id,
    title,
    group,
    permission,
    labels: entries.map(({ key, field }) => field.title ?? key),
    own: { GET: (call) => show(call, panel, entries), PATCH: (call) => save(call, panel, entries) },
  };
}

function entriesOf(site: Site, { settings, vocabularies }: ControlPanel): Entry[] {
  return settings.flatMap(({ name }) => {
    const registered = site.registry.get(settingPoint, name);
    if (!registered) return [];
    const key = name.slice(name.lastIndexOf('.') + 1);
    const { field, value } = disclosedSetting(site, name, registered.field);
    return { key, name, field: choosingFrom(own(vocabularies, key), field), value };
  });
}

function choosingFrom(vocabulary: string | undefined, field: Field): Field {
  if (vocabulary === undefined) return field;
  const choice = { kind: 'Choice', vocabulary } as const;
  return isListKind(field.kind) ? { ...field, valueType: choice } : { ...field, ...choice };
}

async function show(call: Call, { id, title, group }: ControlPanel, entries: Entry[]): Promise<JsonObject> {
  const data: JsonObject = {};
  for (const { key, field, value } of entries) data[key] = await withTerms(call, field, value);
  return {
    '@id': panelUrl(call.scope, id),
    data,
    group: call.t(group),
    schema: panelSchema(call.scope, [{ id: 'default', title: 'Default', fields: fieldsOf(entries) }]),
    title: call.t(title),
  };
}

async function withTerms(call: Call, field: Field, value: unknown): Promise<unknown> {
  const { valueType } = field;
  if (valueType && Array.isArray(value)) {
    return Promise.all(value.map((member) => withTerms(call, valueType, member)));
  }
  if (field.kind !== 'Choice' || value === null) return value;
  const vocabulary = await vocabularyOf(field, fieldEnvironment(call.scope, call.context.item));
  const term = await vocabulary.byValue(value as TermValue);
  return term ? { title: term.title, token: term.token } : value;
}

/** Only what differs is stored, so the rest goes on following its default. */
async function save({ scope, context, request }: Call, panel: ControlPanel, entries: Entry[]): Promise<void> {
  const { site } = scope;
  const fields = fieldsOf(entries);
  const body = await request.json();
  const stray = Object.keys(body).find((key) => !own(fields, key));
  if (stray !== undefined) {
    const known = listChoices(Object.keys(fields));
    throw new PleachError('BadRequest', `The panel '${panel.id}' has no ${quote(stray)}. It has: ${known}.`);
  }

  const given = withoutUntouchedSecrets(
    site,
    Object.fromEntries(entries.map(({ key, name }) => [name, own(body, key)])),
  );
  const input = Object.fromEntries(entries.map(({ key, name }) => [key, given[name]]));
  const previous = Object.fromEntries(entries.map(({ key, name }) => [key, settingValue(site, name)]));
  const environment = fieldEnvironment(scope, context.item);
  const { changes, problems } = await parseValues(fields, input, environment, previous);
  if (problems.length > 0) throw new ValidationError(problems);

  const changed = entries.filter(({ key }) => Object.hasOwn(changes, key));
  if (changed.length === 0) return;
  // Only the form knows the panel's vocabularies, so their tokens are passed on as values.
  const values = changed.map(({ key, name }) => [
    name,
    own(panel.vocabularies, key) ? changes[key] : input[key],
  ]);
  await changeSettings(scope, Object.fromEntries(values), panel.permission);
}

function fieldsOf(entries: readonly Entry[]): Fields {
  return Object.fromEntries(entries.map(({ key, field }) => [key, field]));
}
