import { defineAddon, layout, viewlet } from 'pleach';

const footer = viewlet({
  name: 'plone.footer',
  manager: 'plone.portalfooter',
  overrides: true,
  permission: 'Public',
  render: ({ site, t }) => (
    <p class="harbour-footer">
      {t('{name}, by the sea', { name: site.settings.get<string>('plone.site_title') })}
    </p>
  ),
});

const news = layout({
  name: 'newsitem_view',
  for: 'News Item',
  render: async ({ context, show, t }) => (
    <>
      <div class="harbour-cover">{await show.image('image', { width: 1200 })}</div>
      {
        await show.article(
          <p class="harbour-dateline">
            {t('Logged on')} {show.date(context.created)}
          </p>,
        )
      }
    </>
  ),
});

export default defineAddon({
  name: 'harbour',
  title: 'Harbour theme',
  viewlets: [footer],
  layouts: [news],
  resourceDirectory: new URL('../resources', import.meta.url),
  resources: [{ id: '++resource++harbour/harbour.css', kind: 'stylesheet' }],
  translations: [
    { language: 'de', messages: { '{name}, by the sea': '{name}, am Meer', 'Logged on': 'Eingetragen am' } },
  ],
});
