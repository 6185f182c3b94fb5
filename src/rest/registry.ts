import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { fieldSchema } from '../schema/json-schema-field.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { changeSettings } from '../setup/change-settings.ts';
import { disclosedSetting, withoutUntouchedSecrets } from '../setup/secret-settings.ts';
import type { Scope } from '../site/scope.ts';
import { type Setting, settingPoint } from '../site/settings.ts';
import { batchLinks, canonicalUrl, readBatch } from './batch.ts';
import { siteLinks } from './panel.ts';

const route = { name: '@registry', for: ROOT_TYPE, permission: MANAGE_PORTAL };

export const registryServices: readonly Service[] = [
  {
    ...route,
    method: 'GET',
    segments: 1,
    handle: (call) =>
      call.segments[0] === undefined ? list(call) : recordValue(call.scope, call.segments[0]),
  },
  {
    ...route,
    method: 'PATCH',
    async handle({ scope, request }) {
      await changeSettings(scope, withoutUntouchedSecrets(scope.site, await request.json()));
    },
  },
];

function list({ scope, request }: Call): JsonObject {
  const prefix = request.query.get('q') ?? '';
  const batch = readBatch(request);
  const settings = scope.site.registry
    .all(settingPoint)
    .filter(({ name }) => name.startsWith(prefix))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return {
    '@id': canonicalUrl(request),
    ...batchLinks(request, batch, settings.length),
    items: settings.slice(batch.start, batch.start + batch.size).map((each) => serializeRecord(scope, each)),
    items_total: settings.length,
  };
}

function serializeRecord(scope: Scope, setting: Setting): JsonObject {
  const { name } = setting;
  const { field, value } = disclosedSetting(scope.site, name, setting.field);
  return { name, schema: { properties: fieldSchema(name, field, siteLinks(scope)) }, value };
}

function recordValue({ site }: Scope, name: string): Reply {
  const setting = site.registry.get(settingPoint, name);
  if (!setting) throw new PleachError('NotFound', `There is no setting ${quote(name)}.`);
  return Reply.json(disclosedSetting(site, name, setting.field).value);
}
