import { type Content, type Markup, type PageCall, viewlet } from '../../index.ts';
import { bannersAt } from './select.ts';

export const bannerViewlet = viewlet({
  name: 'pleach.banners',
  manager: 'plone.abovecontent',
  before: '*',
  async render(call) {
    const shown: Markup[] = [];
    for (const banner of await bannersAt(call.site, call.context)) {
      // Its own page shows it already.
      if (banner.uid !== call.context.uid) shown.push(await renderBanner(call, banner));
    }
    return (
      shown.length > 0 && (
        <aside class="banners" aria-label={call.t('Announcements')}>
          {shown}
        </aside>
      )
    );
  },
});

export async function renderText({ show }: PageCall, banner: Content): Promise<Markup> {
  return (
    <div class="banner-text">
      <p>
        <strong>{banner.title}</strong> {banner.description}
      </p>
      {await show.richText('text', banner)}
    </div>
  );
}

/** A checkbox closes a banner without script too. An edited banner shows again. */
async function renderBanner(call: PageCall, banner: Content): Promise<Markup> {
  const { uid, title, modified } = banner;
  return (
    <div key={uid} class="banner" data-banner={`${uid} ${modified.getTime()}`}>
      {await renderText(call, banner)}
      <label class="banner-dismiss">
        <input type="checkbox" autocomplete="off" aria-label={call.t('Dismiss “{title}”', { title })} />
      </label>
    </div>
  );
}
