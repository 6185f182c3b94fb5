import { worklistsFor } from '../content/worklists.ts';
import type { Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { VIEW } from '../security/permissions.ts';
import { canonicalUrl, readBatch } from './batch.ts';
import { serializeListing } from './listing.ts';

/** Each worklist's guard decides who gets it. */
export const worklistsService: Service = {
  name: '@worklists',
  method: 'GET',
  for: ROOT_TYPE,
  permission: VIEW,
  async handle(call) {
    const batch = readBatch(call.request);
    const worklists: JsonObject[] = [];
    for (const { items, ...names } of await worklistsFor(call.scope)) {
      const page = { items: items.slice(batch.start, batch.start + batch.size), total: items.length };
      worklists.push({ ...names, ...(await serializeListing(call, page, batch)) });
    }
    return { '@id': canonicalUrl(call.request), worklists };
  },
};
