import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import type { JsonObject } from '../../kernel/json.ts';
import { directionOf } from '../../kernel/translator.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import type { PageParts } from '../frame/parts.tsx';
import { ScreenReply } from '../frame/send-screen.tsx';
import { customEmbed } from './embed.ts';
import { visit } from './visit.ts';

const GIVEN_URL = '_given_url';
const NORMAL_LOAD = { '@noajax': true };
const REFUSALS = [401, 403];
/** A script that is put into a page as HTML doesn't run. */
const SCRIPT = /<script[^>]*\ssrc=/i;

/** A page as JSON. The page's own view checks the permission, so a refusal comes as its login form or explanation. */
export const navigationView: Route = {
  name: 'ajax-nav',
  method: 'GET',
  permission: PUBLIC,
  handle: async (call) =>
    Reply.json(await describePage(call), { headers: { vary: 'Accept-Language, Cookie' } }),
};

async function describePage(call: Call): Promise<JsonObject> {
  const { url, reply } = (await visit(call, givenUrl(call))) ?? {};
  if (!url || !(reply instanceof ScreenReply)) return NORMAL_LOAD;

  const { parts, status } = reply;
  const isRefused = REFUSALS.includes(status);
  if (!isRefused && (status !== 200 || isTask(parts))) return NORMAL_LOAD;

  const { head, ...regions } = parts.regions;
  const content = (isRefused ? undefined : await customEmbed(call, url)) ?? regions.content;
  if (SCRIPT.test(content)) return NORMAL_LOAD;
  return {
    ...regions,
    content,
    '@ok': !isRefused,
    '@url': url.href,
    '@title': parts.title,
    '@frame': {
      head,
      bodyClass: parts.bodyClass,
      settings: parts.settings,
      bundles: parts.bundles.map(({ path }) => `${call.scope.address.url}/${path}`),
      contentLanguage: parts.contentLanguage,
      contentDirection: parts.contentLanguage && directionOf(parts.contentLanguage),
    },
  };
}

function givenUrl({ scope, context, request }: Call): URL {
  const own = urlOf(scope.address, context.item.path);
  const given = request.query.get(GIVEN_URL) || own;
  if (!URL.canParse(given, own))
    throw new PleachError('BadRequest', `${GIVEN_URL} is not a URL: '${given}'.`);
  return new URL(given, own);
}

/** Forms and tools guard unsaved work when the window unloads, so they need a document of their own. */
function isTask({ bodyClass }: PageParts): boolean {
  return bodyClass.split(' ').includes('purpose-task');
}
