import { ORIGIN, pathsOf, startSite } from '../harness.ts';

export const users = {
  author: ['Contributor'],
  editor: ['Editor'],
  reviewer: ['Reviewer'],
  member: ['Member'],
};

/** A site with the published `/folder`, which holds these pages. `uids` are by their ids. */
export async function startFolder(ids = ['a', 'b', 'c'], options = {}) {
  const site = await startSite({ users, ...options });
  await site.admin.add('/folder', {}, { publish: true });
  const uids = {};
  for (const id of ids) uids[id] = (await site.admin.add(`/folder/${id}`)).UID;
  const namesIn = async (path = '/folder') =>
    pathsOf(await site.admin.read(`${path}?b_size=1000`)).map((each) => each.split('/').at(-1));
  return { ...site, uids, namesIn };
}

/** Presses a button that sends these entries. A list gives several values. */
export function press(client, path, entries = {}) {
  const pairs = Object.entries(entries).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  return client.post(path, String(new URLSearchParams(pairs)), {
    accept: 'text/html',
    origin: ORIGIN,
    'content-type': 'application/x-www-form-urlencoded',
  });
}

export function rowsOn({ text }) {
  return [...text.matchAll(/<tr data-name="([^"]*)"/g)].map(([, name]) => name);
}
