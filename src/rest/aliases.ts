import { z } from 'zod';
import {
  addAlias,
  aliasesOf,
  aliasPermission,
  MANAGE_ALIASES,
  readDate,
  removeAlias,
} from '../content/aliases.ts';
import { aliasesAsCsv, importAliases, shownPath } from '../content/aliases-csv.ts';
import { preferredType } from '../http/negotiate.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { uploadedFile } from '../http/uploaded-file.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseFlag, parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant, parseInstant } from '../kernel/time.ts';
import { can, demand } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { AliasFilter } from '../store/aliases.ts';
import { batchLinks, readBatch } from './batch.ts';
import type { Expander } from './expansion.ts';

const Entry = z.object({
  path: z.string(),
  'redirect-to': z.string().optional(),
  datetime: z.string().nullish(),
});
const Entries = z.object({
  items: z.array(z.preprocess((entry) => (typeof entry === 'string' ? { path: entry } : entry), Entry)),
});

const route = { name: '@aliases', permission: MANAGE_ALIASES };

export const aliasServices: readonly Service[] = [
  { ...route, method: 'GET', handle: read },
  { ...route, method: 'POST', handle: add },
  { ...route, method: 'DELETE', handle: remove },
];

export const aliasesExpander: Expander = {
  name: 'aliases',
  permission: MANAGE_ALIASES,
  expand(call) {
    const { item } = call.context;
    return can(call.scope, aliasPermission(item), item) ? list(call, {}) : { '@id': serviceUrl(call) };
  },
};

async function read(call: Call): Promise<JsonObject | Reply> {
  const { scope, context, request } = call;
  if (preferredType(request.headers.accept) !== 'text/csv') return list(call, readFilter(call));

  const { aliases } = await aliasesOf(scope, context.item, readFilter(call));
  return new Reply(aliasesAsCsv(scope, aliases), {
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="redirects.csv"',
    },
  });
}

async function list(call: Call, filter: AliasFilter): Promise<JsonObject> {
  const { scope, context, request } = call;
  const batch = readBatch(request);
  const { aliases, total } = await aliasesOf(scope, context.item, filter, batch);
  const { batching } = batchLinks(request, batch, total);
  return {
    '@id': serviceUrl(call),
    items: aliases.map(({ path, target, created, manual }) => ({
      datetime: (manual && enteredDay(scope, created)) || formatInstant(created),
      manual,
      path: shownPath(scope, path),
      'redirect-to': shownPath(scope, target),
    })),
    items_total: total,
    ...(batching !== undefined && { links: batching }),
  };
}

async function add({ scope, context: { item }, request }: Call): Promise<void> {
  demand(scope, aliasPermission(item), item);
  if (item.parentId === null && /^(multipart\/|text\/csv)/i.test(request.headers['content-type'] ?? '')) {
    const { name, bytes } = await uploadedFile(request);
    return importAliases(scope, item, name, bytes);
  }
  const { items } = parseInput(Entries, await request.json());
  await transact(scope, async (inner) => {
    for (const { path, 'redirect-to': target, datetime } of items) {
      await addAlias(inner, item, { path, target, created: datetime ?? undefined });
    }
  });
}

async function remove({ scope, context: { item }, request }: Call): Promise<void> {
  const { items } = parseInput(Entries, await request.json());
  await transact(scope, async (inner) => {
    for (const path of new Set(items.map((entry) => entry.path))) await removeAlias(inner, item, path);
  });
}

/** Plone gives no offset to an alias that was dated with a bare day, which is stored as the site's midnight. */
function enteredDay(scope: Scope, time: number): string | undefined {
  // Swedish dates are written as ISO 8601 has them.
  const day = new Date(time).toLocaleDateString('sv', { timeZone: readSetting(scope.site, timeZone) });
  return parseInstant(day, readSetting(scope.site, timeZone)) === time ? `${day}T00:00:00` : undefined;
}

/** Volto sends every filter, and leaves the unused ones empty. */
function readFilter({ scope, request }: Call): AliasFilter {
  const given = (name: string): string | undefined => request.query.get(name) || undefined;
  const date = (text: string | undefined): number | undefined => (text ? readDate(scope, text) : undefined);
  const manual = parseFlag(given('manual'));
  if (given('manual') && manual === undefined)
    throw new PleachError('BadRequest', "'manual' must be true or false.");
  return {
    containing: given('query') ?? given('q'),
    manual,
    since: date(given('start')),
    before: date(given('end') ?? given('datetime')),
  };
}

function serviceUrl({ scope, context }: Call): string {
  return `${urlOf(scope.address, context.item.path)}/@aliases`;
}
