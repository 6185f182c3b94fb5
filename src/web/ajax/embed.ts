import { Reply } from '../../http/reply.ts';
import { type Call, type Route, viewsFor } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { providedBy } from '../../schema/content-type.ts';
import { VIEW } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import { policyFor } from '../frame/policy.ts';
import { ScreenReply } from '../frame/send-screen.tsx';
import { peek } from './visit.ts';

/** What the item's page has inside `#content`. */
export const embedView: Route = { name: 'embed', method: 'GET', permission: VIEW, handle: sendContent };

/** The HTML of an add-on's `@@embed` for the context, where it has one and `url` is the context's page. */
export async function customEmbed(call: Call, url: URL): Promise<string | undefined> {
  const { scope, context } = call;
  const { registry } = scope.site;
  const [view] = viewsFor(registry, embedView.name, providedBy(registry, context.item));
  const own = urlOf(scope.address, context.item.path);
  const isOwnPage = [own, `${own}/`, `${own}/view`, `${own}/@@view`].includes(url.origin + url.pathname);
  if (view === embedView || !isOwnPage) return undefined;

  const reply = await peek(call, new URL(`${own}/@@embed${url.search}`));
  if (reply?.status !== 200) return undefined;
  if (reply instanceof ScreenReply) return reply.parts.regions.content;
  return typeof reply.body === 'string' ? reply.body : undefined;
}

async function sendContent(call: Call): Promise<Reply> {
  const url = new URL(pageUrlOf(call.scope, call.context.item));
  url.search = call.request.queryString;
  const reply = await peek(call, url);
  if (!(reply instanceof ScreenReply)) {
    throw new PleachError('NotFound', `${url.pathname} has no page that could be embedded.`);
  }
  const headers = { 'content-security-policy': policyFor(call), vary: 'Accept-Language, Cookie' };
  return Reply.html(reply.parts.regions.content, { status: reply.status, headers });
}
