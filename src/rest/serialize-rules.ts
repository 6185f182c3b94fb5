import type { JsonObject } from '../kernel/json.ts';
import { elementType, fittingTypes, triggerPoint } from '../rules/definitions.ts';
import { type ElementRef, elementAt } from '../rules/edit.ts';
import { containersWith, type Part, type Rule, rulesOf } from '../rules/rule.ts';
import type { Field, Fields } from '../schema/field.ts';
import { fieldSchema } from '../schema/json-schema-field.ts';
import { withDefaults } from '../schema/parse-values.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import { readItems } from '../store/read-items.ts';
import { panelSchema, panelUrl, siteLinks } from './panel.ts';

export const RULES_PANEL = { id: 'content-rules', title: 'Content Rules', group: 'Content' } as const;

const SEGMENTS = { conditions: 'condition', actions: 'action' } as const;

export function serializeRules(scope: Scope): JsonObject {
  const { site } = scope;
  const { id: panel, title, group } = RULES_PANEL;
  const rows = rulesOf(site).map(({ id, title, description, enabled, event }) => {
    const assigned = containersWith(site, id).length > 0;
    const marker = site.registry.get(triggerPoint, event)?.interface.split('.').at(-1) ?? '';
    const classes = [
      `trigger-${marker.toLowerCase()}`,
      enabled ? 'state-enabled' : 'state-disabled',
      assigned ? 'assignment-assigned' : 'assignment-unassigned',
    ];
    const url = panelUrl(scope, panel, id);
    return {
      '@id': url,
      assigned,
      description,
      enabled,
      id,
      row_class: classes.join(' '),
      title,
      trigger: event,
    };
  });
  // Plone wraps the list in another, and Volto relies on that.
  return { '@id': panelUrl(scope, panel), group, items: [rows], title };
}

export async function serializeRule(scope: Scope, rule: Rule): Promise<JsonObject> {
  const { db, site, address } = scope;
  const containers = await readItems(db, site.id, 'uid', containersWith(site, rule.id));
  return {
    '@id': panelUrl(scope, RULES_PANEL.id, rule.id),
    ...rule,
    group: RULES_PANEL.group,
    conditions: elementsOf(scope, rule, 'conditions'),
    actions: elementsOf(scope, rule, 'actions'),
    addable_conditions: addable(scope, rule, 'conditions'),
    addable_actions: addable(scope, rule, 'actions'),
    assignments: containers
      .filter((item) => can(scope, VIEW, item))
      .map(({ path, summary: { title, description } }) => ({
        description,
        title,
        url: urlOf(address, path),
      })),
  };
}

export function serializeElement(scope: Scope, rule: Rule, ref: ElementRef): JsonObject {
  const { type, values } = elementAt(rule, ref);
  const fields = elementType(scope.site.registry, ref.part, type)?.fields ?? {};
  return {
    '@id': panelUrl(scope, RULES_PANEL.id, rule.id, SEGMENTS[ref.part], String(ref.index)),
    '@schema': schemaOf(scope, fields),
    ...withDefaults(fields, values),
  };
}

function elementsOf({ site, address }: Scope, rule: Rule, part: Part): JsonObject[] {
  return rule[part].map(({ type: name, values }, idx) => {
    const type = elementType(site.registry, part, name);
    const hasForm = Object.keys(type?.fields ?? {}).length > 0;
    return {
      description: type?.description ?? 'No installed add-on defines this.',
      editview: hasForm ? `${address.url}/++rule++${rule.id}/++${SEGMENTS[part]}++${idx}/edit` : null,
      first: idx === 0,
      idx,
      last: idx === rule[part].length - 1,
      summary: type?.summary(withDefaults(type.fields, values), site.registry) ?? '',
      title: type?.title ?? name,
    };
  });
}

function addable(scope: Scope, rule: Rule, part: Part): JsonObject[] {
  return fittingTypes(scope.site.registry, part, rule.event).map(({ name, title, description, fields }) => ({
    '@schema': schemaOf(scope, fields),
    addview: name,
    description,
    title,
  }));
}

function schemaOf(scope: Scope, fields: Fields): JsonObject {
  const entries = Object.entries(fields);
  return {
    ...panelSchema(scope, entries.length > 0 ? [{ id: 'default', title: 'Default', fields }] : []),
    properties: Object.fromEntries(entries.map(([name, field]) => [name, propertyOf(scope, name, field)])),
  };
}

/** As in Plone, a field with terms of its own links to them at `@sources`, and a bare value has no title. */
function propertyOf(scope: Scope, name: string, field: Field): JsonObject {
  const schema = fieldSchema(name, field, siteLinks(scope));
  const vocabulary = { '@id': `${scope.address.url}/@sources/${name}` };
  if (!field.choices) return field.source ? { ...schema, factory: 'Choice', vocabulary } : schema;

  const choices = field.choices.map(({ token, title }) => [token, title === token ? null : title]);
  return { ...schema, vocabulary, choices, enumNames: choices.map(([, title]) => title) };
}
