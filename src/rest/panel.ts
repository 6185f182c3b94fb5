import type { Call, Method } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import type { Fields } from '../schema/field.ts';
import { fieldSchema, type SchemaLinks } from '../schema/json-schema-field.ts';
import type { Scope } from '../site/scope.ts';

/** A control panel as `@controlpanels` serves it. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  readonly permission: string;
  /** The titles of its fields, for the search box of Site Setup. */
  readonly labels: readonly string[];
  /** For the panel's own URL. */
  readonly own: { readonly [M in Method]?: (call: Call) => unknown };
  /** For the URLs one step below it. */
  readonly members?: { readonly [M in Method]?: (call: Call, id: string) => unknown };
}

export interface PanelSection {
  readonly id: string;
  readonly title: string;
  readonly fields: Fields;
}

export function panelUrl({ address }: Scope, ...ids: string[]): string {
  return [address.url, '@controlpanels', ...ids.map(encodeURIComponent)].join('/');
}

export function siteLinks({ address, t }: Scope): SchemaLinks {
  return { t, vocabularyUrl: (name) => `${address.url}/@vocabularies/${name}` };
}

export function panelSchema(scope: Scope, sections: readonly PanelSection[]): JsonObject {
  const fields = sections.flatMap((section) => Object.entries(section.fields));
  return {
    fieldsets: sections.map(({ id, title, fields: members }) => ({
      behavior: 'plone',
      fields: Object.keys(members),
      id,
      title,
    })),
    properties: Object.fromEntries(
      fields.map(([name, field]) => [name, fieldSchema(name, field, siteLinks(scope))]),
    ),
    required: fields.filter(([, field]) => field.required).map(([name]) => name),
    type: 'object',
  };
}
