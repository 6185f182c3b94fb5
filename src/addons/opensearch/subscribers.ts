import { type Content, type Site, subscriber } from '../../index.ts';
import { type Change, note } from './backlog.ts';
import { syncSoon } from './jobs.ts';

const CONTAINER = 'Products.CMFCore.interfaces.IFolderish';

/** They only note what has changed, so an edit never waits for the server. */
export const subscribers = [
  ...(['added', 'modified', 'textExtracted'] as const).map((event) =>
    subscriber({
      name: `pleach.opensearch.${event}`,
      event,
      handle: ({ item }, site) => follow(site, [{ kind: 'item', target: item.uid }]),
    }),
  ),
  ...(['copied', 'restored', 'shared', 'transitioned'] as const).map((event) =>
    subscriber({
      name: `pleach.opensearch.${event}`,
      event,
      handle: ({ item }, site) => follow(site, withSubtree(site, item)),
    }),
  ),
  subscriber({
    name: 'pleach.opensearch.moved',
    event: 'moved',
    handle: ({ item, from }, site) =>
      follow(site, [...withSubtree(site, item), { kind: 'vacated', target: from }]),
  }),
  subscriber({
    name: 'pleach.opensearch.removing',
    event: 'removing',
    handle: ({ item }, site) =>
      follow(site, [
        { kind: 'item', target: item.uid },
        { kind: 'vacated', target: item.path },
      ]),
  }),
  subscriber({
    name: 'pleach.opensearch.reindexed',
    event: 'reindexed',
    handle: (_event, site) => follow(site, [{ kind: 'subtree', target: '/' }]),
  }),
];

async function follow(site: Site, changes: readonly Change[]): Promise<void> {
  if (await note(site, changes)) await syncSoon(site);
}

function withSubtree(site: Site, item: Content): Change[] {
  const own: Change = { kind: 'item', target: item.uid };
  return site.provides(item, CONTAINER) ? [own, { kind: 'subtree', target: item.path }] : [own];
}
