import { type Content, type Markup, type PageCall, viewlet } from '../../index.ts';
import { bannersAt } from './select.ts';

export const bannerViewlet = viewlet({
  name: 'pleach.banners',
  manager: 'plone.abovecontent',
  before: '*',
  async render(call) {
    const shown: Markup[] = [];
    for (const banner of await bannersAt(call.site, call.context))
      shown.push(await renderBanner(call, banner));
    return (
      shown.length > 0 && (
        <aside class="banners" aria-label={call.t('Announcements')}>
          {shown}
        </aside>
      )
    );
  },
});

/** A checkbox closes a banner without script too. An edited banner shows again. */
async function renderBanner({ show, t }: PageCall, banner: Content): Promise<Markup> {
  const { uid, title, description, modified } = banner;
  return (
    <div key={uid} class="banner" data-banner={`${uid} ${modified.getTime()}`}>
      <div class="banner-text">
        <p>
          <strong>{title}</strong> {description}
        </p>
        {await show.richText('text', banner)}
      </div>
      <label class="banner-dismiss">
        <input type="checkbox" autocomplete="off" aria-label={t('Dismiss “{title}”', { title })} />
      </label>
    </div>
  );
}
