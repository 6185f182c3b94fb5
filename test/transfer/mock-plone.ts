import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const LOGIN = { user: 'manager', password: 'p@ss/word' };

/** A server on loopback that notes the requests it gets. */
export async function listen(handle) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://mock');
    requests.push(url.pathname);
    handle(url, request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

/**
 * A Plone without `@export`. `items` gives values by path. `faults` takes over the requests for a path from the
 * site's root, and `answers` adds to what it can say. Visitors get no item in `hidden`.
 */
export async function mockPlone(items, { hidden = [], answers = {}, behindVolto = false } = {}) {
  const faults = new Map();
  const manager = `Basic ${btoa(`${LOGIN.user}:${LOGIN.password}`)}`;
  const itemAt = (path) => {
    if (path === '') return { '@id': url, '@type': 'Plone Site', id: 'Plone', title: 'Old' };
    const base = {
      '@id': url + path,
      '@type': 'Document',
      UID: path.replace(/\W/g, ''),
      review_state: 'published',
    };
    return items[path] && { ...base, title: path, ...items[path] };
  };
  const answer = (path, endpoint, query) => {
    const below = Object.keys(items).filter((each) => each.slice(0, each.lastIndexOf('/')) === path);
    const found = query.has('path.depth') ? below : Object.keys(items).sort();
    const start = Number(query.get('b_start'));
    return {
      '': itemAt(path),
      '@search': { items: found.slice(start, start + 2).map(itemAt), items_total: found.length },
      '@registry/plone.site_title': 'Old',
      '@sharing': { inherit: true, entries: [] },
      '@workflow': { history: [] },
      '@breadcrumbs': {},
      '@users': [],
      '@groups': [],
    }[endpoint];
  };

  const { origin, requests } = await listen(({ pathname, searchParams }, request, response) => {
    const whole = pathname.replace(/^\/Plone(\/\+\+api\+\+)?|\/$/g, '');
    if (behindVolto && !pathname.includes('++api++')) return response.end('<html></html>');
    if (faults.has(whole)) return faults.get(whole)(response);
    const [, path, endpoint = ''] = /^(.*?)(?:\/(@.*))?$/.exec(whole);
    const isAllowed =
      request.headers.authorization === manager || (endpoint === '@breadcrumbs' && !hidden.includes(path));
    const body = answers[whole] ?? answer(path, endpoint, searchParams);
    response.statusCode = isAllowed ? (body === undefined ? 404 : 200) : 401;
    response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  const url = `${origin}/Plone`;
  return { url, requests, faults, items, answers };
}
