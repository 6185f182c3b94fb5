import { Readable } from 'node:stream';
import { locateWith } from '../content/locate.ts';
import { Request } from '../http/request.ts';
import type { JsonObject } from '../kernel/json.ts';
import { serializeContent } from '../rest/serialize-content.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { ContentRef } from './content.ts';

/** Serializers get a request, so this makes up the plainest one for the item. */
export async function toJson(scope: Scope, ref: ContentRef): Promise<JsonObject> {
  const context = await locateWith(scope, VIEW, ref);
  const url = urlOf(scope.address, context.item.path);
  const message = {
    method: 'GET',
    target: url,
    headers: {},
    client: '',
    body: Readable.from([]),
    isInner: true,
  };
  const request = new Request(message, { url, queryString: '' }, 0);
  return serializeContent({ scope, context, request, segments: [], t: scope.t }, { nested: true });
}
