import { defineAddon, type Site } from '../../index.ts';
import { isEnabled } from './config.ts';
import { askPortlet, searchLink } from './pages/entrances.tsx';
import { askViews } from './pages/views.tsx';
import { chunkStore, parentStore } from './passages/stores.ts';
import { buildStore, indexers, indexJob, queueEverything, rebuildJob } from './passages/upkeep.ts';
import { askJob } from './questions/ask.ts';
import { questionStore } from './questions/records.ts';
import { services } from './services.ts';
import { answersPanel, settings } from './settings.ts';

export const answers = defineAddon({
  name: 'pleach.answers',
  title: 'Answers',
  description: 'Answers questions from the pages and files of the site, and names its sources.',
  install: (site) => isEnabled() && queueEverything(site),
  uninstall: clearStores,
  settings,
  controlPanels: [answersPanel],
  services,
  subscribers: indexers,
  jobs: [indexJob, rebuildJob, askJob],
  views: askViews,
  viewlets: [searchLink],
  portlets: [askPortlet],
  resourceDirectory: new URL('resources', import.meta.url),
  resources: [{ id: '++resource++pleach.answers/answers.css', kind: 'stylesheet' }],
});

/** They hold copies of the site's text, which nothing would keep current. */
async function clearStores(site: Site): Promise<void> {
  for (const store of [chunkStore, parentStore, buildStore, questionStore])
    await site.store<unknown>(store).clear();
}
