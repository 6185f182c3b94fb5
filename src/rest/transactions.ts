import { z } from 'zod';
import { readAudit } from '../history/audit.ts';
import { latestTransactions, undoTransactions } from '../history/undo.ts';
import type { Call, Service } from '../http/route.ts';
import { parseInput, parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { batchLinks, canonicalUrl, readBatch } from './batch.ts';

const route = { for: ROOT_TYPE, permission: MANAGE_PORTAL };

export const transactionServices: readonly Service[] = [
  { ...route, name: '@transactions', method: 'GET', handle: list },
  { ...route, name: '@transactions', method: 'PATCH', handle: undo },
  { ...route, name: '@audit', method: 'GET', handle: audit },
];

const LISTED = 100;
const Undoing = z.object({ transaction_ids: z.array(z.string()).min(1).max(LISTED) });

async function list({ scope }: Call): Promise<JsonObject[]> {
  return (await latestTransactions(scope, LISTED)).map(({ change, entries, bytes, first }) => ({
    id: String(change),
    description: `${first.action} ${first.path ?? first.detail}${entries > 1 ? `, and ${entries - 1} more` : ''}`,
    size: bytes,
    // As in Plone, with no offset.
    time: formatInstant(first.time).slice(0, 19),
    username: first.actor ?? '',
  }));
}

async function undo({ scope, request }: Call): Promise<JsonObject> {
  const ids = parseInput(Undoing, await request.json()).transaction_ids;
  await undoTransactions(
    scope,
    ids.map((id) => parseWholeNumber(id, 'transaction_ids')),
  );
  return { message: 'Transactions has been reverted successfully.' };
}

async function audit({ scope, request }: Call): Promise<JsonObject> {
  const batch = readBatch(request);
  const filter = Object.fromEntries(
    [...request.query].filter(([name]) => ['actor', 'action', 'subject'].includes(name)),
  );
  const { entries, total } = await readAudit(scope, filter, batch);
  const items = entries.map(({ change, time, ...entry }) => ({
    ...entry,
    transaction: String(change),
    time: formatInstant(time),
  }));
  return { '@id': canonicalUrl(request), items, items_total: total, ...batchLinks(request, batch, total) };
}
