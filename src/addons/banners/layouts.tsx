import { type Content, layout, type Markup, type PageCall } from '../../index.ts';
import { Banner, BannerFolder } from './definitions.ts';
import { isLive, MOST_BANNERS, pathsIn } from './select.ts';
import { renderText } from './viewlet.tsx';

export const folderLayout = layout({
  name: 'banner_folder_view',
  for: BannerFolder.id,
  async render(call) {
    const { site, context, show, t } = call;
    const { items } = await site.content.search(
      { path: { query: context.path, depth: 1 }, sort_on: 'getObjPositionInParent' },
      { size: MOST_BANNERS },
    );
    return (
      <div class="banner-page">
        {await show.heading()}
        {items.length === 0 && (
          <p class="discreet">
            {t('There are no banners yet. Each shows at the top of pages once it is published.')}
          </p>
        )}
        {items.map((banner) => (
          <section>
            <h2>
              <a href={banner.url}>{banner.title}</a>
            </h2>
            {renderFacts(call, banner)}
          </section>
        ))}
        {site.can('Add portal content', context) && (
          <a class="button" href={`${context.url}/++add++${Banner.id}`}>
            {t('Add {type}', { type: t('Banner') })}
          </a>
        )}
      </div>
    );
  },
});

/** Shows a draft as it will look. */
export const bannerLayout = layout({
  name: 'banner_view',
  for: Banner.id,
  render: async (call) => (
    <div class="banner-page">
      <h1 class="documentFirstHeading">{call.context.title}</h1>
      <div class="banner">{await renderText(call, call.context)}</div>
      {renderFacts(call, call.context)}
    </div>
  ),
});

function renderFacts(call: PageCall, banner: Content): Markup {
  const { show, t } = call;
  const time = (value: unknown): Markup => typeof value === 'string' && show.date(value, { withTime: true });
  const facts: [string, Markup][] = [
    [t('Status'), statusOf(call, banner)],
    [t('Show in'), pathsIn(banner, 'include_paths').join(', ') || t('All pages')],
    [t('Never show in'), pathsIn(banner, 'exclude_paths').join(', ')],
    [t('From'), time(banner.values.effective)],
    [t('Until'), time(banner.values.expires)],
  ];
  return (
    <dl class="facts">
      {facts.map(
        ([label, value]) =>
          value && (
            <div>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function statusOf({ site, t }: PageCall, banner: Content): string {
  if (!isLive(banner)) return t('Not shown until it is published');
  const [start, end] = [banner.values.effective, banner.values.expires].map((date) =>
    typeof date === 'string' ? new Date(date) : undefined,
  );
  const now = site.now();
  const next = [start, end].find((date) => date && date > now);
  if (next) site.cache.until(next);
  if (end && end <= now) return t('No longer shown');
  return start && start > now ? t('Not shown yet') : t('Shown now');
}
