import { type ControlPanel, form, type Markup, type PageCall, viewlet } from '../../index.ts';
import { startRebuild } from './jobs.ts';
import { MANAGE, searchTimeout, servesSearch } from './settings.ts';
import type { Status } from './status.ts';

export const panel: ControlPanel = {
  id: 'opensearch',
  title: 'Search server',
  description: 'The state of the index on OpenSearch or Elasticsearch.',
  icon: 'search',
  group: 'Add-on Configuration',
  permission: MANAGE,
  settings: [servesSearch, searchTimeout],
};

export const statusViewlet = viewlet({
  name: 'pleach.opensearch.status',
  manager: `pleach.controlpanel.${panel.id}`,
  permission: MANAGE,
  async render(call) {
    const { statusOf } = await import('./status.ts');
    return renderStatus(call, await statusOf(call.site));
  },
});

export const rebuildForm = form({
  name: 'rebuild-search-index',
  for: 'Plone Site',
  permission: MANAGE,
  describe: ({ t }) => ({
    title: t('Rebuild the search index'),
    lead: t('A new index is built in the background. Searching and editing go on meanwhile.'),
    fields: {},
    button: t('Start the rebuild'),
  }),
  async submit(_values, { site, t }) {
    await startRebuild(site);
    return { url: `${site.url}/@@${panel.id}-controlpanel`, message: t('The rebuild has started.') };
  },
});

function renderStatus({ site, t }: Pick<PageCall, 'site' | 't'>, status: Status): Markup {
  const { items, documents, rebuild, incomplete, error } = status;
  const rows = [
    [t('Problem'), error],
    [t('Server'), status.server],
    [t('Alias of the index'), status.alias],
    [t('Searches are answered by'), status.serves_search ? t('The search server') : t('The built-in search')],
    [
      t('Items in the index'),
      documents !== null && t('{done} of {total}', { done: documents, total: items }),
    ],
    [t('Changes waiting'), String(status.pending)],
    [t('Items rebuilt so far'), rebuild && t('{done} of {total}', { done: rebuild.done, total: items })],
  ];
  return (
    <section id="search-index" class="task-section">
      <h2>{t('State of the index')}</h2>
      {renderRows(rows.filter(([, value]) => value))}
      {incomplete.length > 0 && (
        <>
          <h3>{t('Items of which only the text is indexed')}</h3>
          {renderRows(incomplete.map(({ path, reason }) => [path, reason]))}
        </>
      )}
      <p>
        <a href={`${site.url}/@@${rebuildForm.name}`}>{t('Rebuild the search index')}</a>
      </p>
    </section>
  );
}

function renderRows(rows: readonly (readonly Markup[])[]): Markup {
  return (
    <table>
      <tbody>
        {rows.map(([label, value]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
