import { fieldEnvironment } from '../content/field-environment.ts';
import { locateWith } from '../content/locate.ts';
import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import { quote } from '../schema/fault.ts';
import { type Field, type Fields, isListKind } from '../schema/field.ts';
import { parseValues } from '../schema/parse-values.ts';
import type { Scope } from '../site/scope.ts';
import type { Setting } from '../site/settings.ts';
import { settingPoint, settingValue } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';
import { changeSettings } from './change-settings.ts';
import { disclosedSetting, withoutUntouchedSecrets } from './secret-settings.ts';

/** A form over some settings, for those who hold its permission on the site. */
export interface ControlPanel extends Overriding {
  readonly id: string;
  readonly title: string;
  /** One sentence for the overview. */
  readonly description?: string;
  /** One of those in client/manage/styles/icons.css, or any for which the add-on's CSS has `.icon-NAME`. */
  readonly icon?: string;
  /** The heading that it is listed under, such as `General` or `Add-on Configuration`. */
  readonly group: string;
  readonly permission: string;
  /** In the form, each goes by the part of its name after the last dot. */
  readonly settings: readonly Setting[];
  /** By a setting's name in the form, the vocabulary that its value or its members are chosen from. */
  readonly vocabularies?: Readonly<Record<string, string>>;
}

export const controlPanelPoint = extensionPoint<ControlPanel>('control panel', (panel) => panel.id);

export interface PanelEntry {
  /** Its name in the form. */
  readonly key: string;
  readonly name: string;
  readonly field: Field;
  readonly value: unknown;
}

export function panelEntries(site: Site, { settings, vocabularies }: ControlPanel): PanelEntry[] {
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

/** Only what differs is stored, so the rest goes on following its default. */
export async function savePanel(scope: Scope, panel: ControlPanel, body: Values): Promise<void> {
  const { site } = scope;
  const { item: root } = await locateWith(scope, panel.permission, ROOT_PATH);
  const entries = panelEntries(site, panel);
  const fields = fieldsOf(entries);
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
  const environment = fieldEnvironment(scope, root);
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

export function fieldsOf(entries: readonly PanelEntry[]): Fields {
  return Object.fromEntries(entries.map(({ key, field }) => [key, field]));
}
