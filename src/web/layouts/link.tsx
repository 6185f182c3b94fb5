import { Reply } from '../../http/reply.ts';
import { can } from '../../security/check.ts';
import { MODIFY } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import type { Layout } from '../layout.ts';
import { hrefOf, type Page } from '../page.ts';
import { ContentCore } from '../parts/content-core.tsx';
import { ItemHeading } from '../parts/heading.tsx';

/** Sends readers on. Those who may edit the Link get a page, or they could never reach it. */
export const linkLayout: Layout = {
  name: 'link_redirect_view',
  render(page) {
    const href = hrefOf(page, page.values.remoteUrl);
    const location = href && redirectTarget(page, href);
    if (location && !can(page.scope, MODIFY, page.context.item)) return Reply.redirect(location);

    return (
      <>
        <ItemHeading page={page} />
        <ContentCore page={page}>
          <p>{href ? <a href={href}>{href}</a> : page.t('This link has no address that can be followed.')}</p>
          {location && (
            <p class="portalMessage">
              {page.t('You see this page because you may edit the link. Others are sent on.')}
            </p>
          )}
        </ContentCore>
      </>
    );
  },
};

/** Only another web page: a redirect to `mailto:` leaves the reader with a blank window. */
function redirectTarget({ scope, context, request }: Page, href: string): string | undefined {
  const own = urlOf(scope.address, context.item.path);
  if (!URL.canParse(href, own)) return undefined;
  const target = new URL(href, own);
  const isSelf = [own, request.url].includes(target.origin + target.pathname);
  return /^https?:$/.test(target.protocol) && !isSelf ? target.href : undefined;
}
