import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import { isTimeZone } from '../kernel/time.ts';
import type { Field } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import type { Site } from './site.ts';

/** What Plone calls a registry record. */
export interface Setting<Value = unknown> extends Overriding {
  readonly name: string;
  readonly field: Field<Value>;
}

export const settingPoint = extensionPoint<Setting>('setting', (setting) => setting.name);

export function defineSetting<Value>(
  name: string,
  definition: Field<Value | null>,
  initial: NoInfer<Value>,
): Setting<Value> {
  return { name, field: { ...definition, default: initial } as Field<Value> };
}

/** The same setting with another default, for a profile or an add-on to register. */
export function withDefault<Value>(setting: Setting<Value>, initial: Value): Setting<Value> {
  return { ...defineSetting(setting.name, setting.field, initial), overrides: true };
}

export function readSetting<Value>(site: Site, setting: Setting<Value>): Value {
  return (settingValue(site, setting.name) ?? setting.field.default) as Value;
}

/** What the site has stored, or else the default. Undefined for an unknown name. */
export function settingValue(site: Site, name: string): unknown {
  const definition = site.registry.get(settingPoint, name)?.field;
  return (
    definition &&
    (site.setup.get('setting')?.get(name) ?? definition.default ?? definition.missingValue ?? null)
  );
}

export const siteTitle = defineSetting('plone.site_title', field.textLine({ title: 'Site title' }), 'Pleach');

export const timeZone = defineSetting(
  'plone.portal_timezone',
  field.textLine({
    title: 'Time zone',
    description: 'Times that are entered without an offset are in this zone.',
    validate: (name) =>
      isTimeZone(name) ? undefined : `'${name}' is not a time zone, such as Europe/Berlin.`,
  }),
  'UTC',
);

export const defaultLanguage = defineSetting(
  'plone.default_language',
  field.asciiLine({ title: 'Site language' }),
  'en',
);

export const availableLanguages = defineSetting(
  'plone.available_languages',
  field.list(field.asciiLine(), { title: 'Available languages' }),
  ['en'],
);
