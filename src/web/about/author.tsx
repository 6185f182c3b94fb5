import { siteSearch } from '../../catalog/site-search.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { homeOf } from '../../navigation/home.ts';
import { notAllowed } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { readSetting } from '../../site/settings.ts';
import { portraitOf } from '../../users/portrait.ts';
import { loadUser } from '../../users/principal.ts';
import { readableProperties } from '../../users/properties.ts';
import { authorsArePublic } from '../../users/settings.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { textOf } from '../page.ts';
import { FirstHeading } from '../parts/heading.tsx';
import { renderListing } from '../parts/listing.tsx';

export const authorView: Route = {
  name: 'author',
  method: 'GET',
  permission: VIEW,
  segments: 1,
  handle: show,
};

/** Never the email address. A user who has written nothing that the reader may see has no page. */
async function show(call: Call): Promise<Reply> {
  const { scope, context, segments, t } = call;
  const { site, actor, address } = scope;
  if (actor.id === null && !readSetting(site, authorsArePublic)) throw notAllowed(VIEW);

  const id = segments[0] ?? actor.id ?? '';
  const query = { Creator: id, path: homeOf(scope, context).path, sort_on: 'Date', sort_order: 'descending' };
  const isKnown = id === actor.id || (id !== '' && (await siteSearch(scope, query, { size: 1 })).total > 0);
  if (!isKnown) throw new PleachError('NotFound', `There is no author '${id}'.`);

  const user = await loadUser(scope, id);
  const about = user ? readableProperties(scope, context.ancestors[0] ?? context.item, user) : {};
  const name = textOf(about.fullname) || id;
  const homePage = textOf(about.home_page);
  return sendScreen(call, {
    title: name,
    template: 'author',
    content: (
      <>
        <header class="author">
          {user && portraitOf(user) && (
            <img src={`${address.url}/@portrait/${encodeURIComponent(id)}`} alt="" />
          )}
          <div>
            <FirstHeading>{name}</FirstHeading>
            {textOf(about.location) && <p class="discreet">{textOf(about.location)}</p>}
            {textOf(about.description) && <p class="typed-text">{textOf(about.description)}</p>}
            {homePage && (
              <a href={/^https?:\/\//i.test(homePage) ? homePage : `https://${homePage}`} rel="nofollow ugc">
                {homePage}
              </a>
            )}
          </div>
        </header>
        <h2>{t('Latest items')}</h2>
        {await renderListing(call, { find: (batch) => siteSearch(scope, query, batch) })}
      </>
    ),
  });
}
