import { fieldEnvironment } from '../content/field-environment.ts';
import type { Call } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { vocabularyOf } from '../schema/convert.ts';
import type { Field } from '../schema/field.ts';
import type { TermValue } from '../schema/vocabulary.ts';
import {
  type ControlPanel,
  fieldsOf,
  type PanelEntry,
  panelEntries,
  savePanel,
} from '../setup/control-panels.ts';
import type { Site } from '../site/site.ts';
import { type Panel, panelSchema, panelUrl } from './panel.ts';

export function settingsPanel(site: Site, panel: ControlPanel): Panel {
  const { id, title, group, permission } = panel;
  const entries = panelEntries(site, panel);
  return {
    id,
    title,
    group,
    permission,
    labels: entries.map(({ key, field }) => field.title ?? key),
    own: {
      GET: (call) => show(call, panel, entries),
      PATCH: async (call) => savePanel(call.scope, panel, await call.request.json()),
    },
  };
}

async function show(
  call: Call,
  { id, title, group }: ControlPanel,
  entries: PanelEntry[],
): Promise<JsonObject> {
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
