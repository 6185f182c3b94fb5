import { defineAddon, Reply, type Site, service } from '../../index.ts';
import { backlogStore } from './backlog.ts';
import { clockStore, startRebuild, syncJob, watchJob } from './jobs.ts';
import { panel, rebuildForm, statusViewlet } from './panel.tsx';
import { MANAGE, searchTimeout, servesSearch } from './settings.ts';
import { stateStore } from './state.ts';
import { subscribers } from './subscribers.ts';

const ROUTE = { name: '@search-index', for: 'Plone Site', permission: MANAGE };

const statusService = service({
  ...ROUTE,
  method: 'GET',
  async handle({ site }) {
    const { statusOf } = await import('./status.ts');
    return { '@id': `${site.url}/${ROUTE.name}`, ...(await statusOf(site)) };
  },
});

const rebuildService = service({
  ...ROUTE,
  method: 'POST',
  async handle({ site }) {
    await startRebuild(site);
    return Reply.json({ '@id': `${site.url}/${ROUTE.name}` }, { status: 202 });
  },
});

export const opensearch = defineAddon({
  name: 'pleach.opensearch',
  title: 'OpenSearch and Elasticsearch',
  description: 'Keeps an index on a search server, and searches with it.',
  install: startRebuild,
  uninstall: forgetIndex,
  settings: [servesSearch, searchTimeout],
  controlPanels: [panel],
  viewlets: [statusViewlet],
  forms: [rebuildForm],
  services: [statusService, rebuildService],
  subscribers,
  jobs: [syncJob, watchJob],
  searchEngines: [
    {
      name: 'pleach.opensearch',
      match: async (text, site) => (await import('./match.ts')).match(text, site),
    },
  ],
});

/** The index misses all changes from now on, so another install must not trust it. */
async function forgetIndex(site: Site): Promise<void> {
  await site.store(stateStore).clear();
  await site.store(backlogStore).clear();
  await site.store(clockStore).clear();
}
