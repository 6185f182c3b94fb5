import { fieldEnvironment } from '../content/field-environment.ts';
import { ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { type XmlElement, xmlElement } from '../kernel/xml.ts';
import type { PortletType } from '../portlets/definitions.ts';
import { parseSettings } from '../portlets/settings.ts';
import { withDefaults } from '../schema/parse-values.ts';
import { readValue, writeValue } from '../schema/supermodel/index.ts';
import type { Scope } from '../site/scope.ts';
import type { Item, Values } from '../store/item.ts';
import { isSame } from './merge.ts';
import type { ProfileFile } from './profile-file.ts';
import { propertiesIn } from './property.ts';

interface Reading {
  readonly scope: Scope;
  readonly context: Item;
  readonly type: PortletType;
  readonly previous: Values | undefined;
}

/** The settings after an `<assignment>`. Undefined, and reported, where the type refuses them. */
export async function readSettings(
  file: ProfileFile,
  element: XmlElement,
  reading: Reading,
): Promise<Values | undefined> {
  const { scope, context, type, previous } = reading;
  const options = { fileName: file.name, registry: scope.site.registry, notes: [] };
  const before = previous && withDefaults(type.fields, previous);
  const input: Record<string, unknown> = {};
  file.skipOthers(element, ['property']);
  for (const [name, property] of propertiesIn(file, element)) {
    const field = own(type.fields, name);
    if (field) {
      const value = readValue(property, field, options);
      // XML can't say all, such as that text is empty and not missing. So the site's own export must count as no change.
      const exported = before && readValue(writeValue('property', field, before[name]), field, options);
      if (!before || !isSame(value, exported)) input[name] = value;
    } else if (!['', 'False'].includes(property.text.trim())) {
      file.skip(property, `Pleach's ${type.name} has no setting '${name}'.`);
    }
  }
  if (previous && Object.keys(input).length === 0) return previous;

  // A profile holds no content, so the item that a UID names may come later.
  const environment = {
    ...fieldEnvironment(scope, context),
    convertReference: async (_: unknown, uid: unknown) => uid,
  };
  try {
    return await parseSettings(type, input, environment, previous);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const faults = error.problems.map(({ field, message }) => `${field}: ${message}`).join(' ');
    file.skip(element, `This ${type.name} is left out. ${faults}`);
    return undefined;
  }
}

export function settingElements({ fields }: PortletType, settings: Values): XmlElement[] {
  const values = withDefaults(fields, settings);
  return Object.entries(fields).map(([name, field]) => {
    const { children, text } = writeValue('property', field, values[name]);
    return xmlElement('property', { name }, children.length > 0 ? children : text);
  });
}
