import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { profileNamed } from '../src/app/layers.ts';
import { openInstance } from '../src/app/open.ts';
import { buildServer } from '../src/http/server.ts';
import { createLog } from '../src/kernel/log.ts';
import { changeSettings } from '../src/setup/change-settings.ts';
import { createSite } from '../src/setup/create-site.ts';
import { reconcile } from '../src/setup/reconcile.ts';
import { ANONYMOUS, SYSTEM } from '../src/site/actor.ts';
import { changeSetup, openScope, transact } from '../src/site/scope.ts';
import { actorFor } from '../src/users/actors.ts';
import { createUser } from '../src/users/create-user.ts';
import { hashPassword } from '../src/users/passwords.ts';

export const PASSWORD = 'correct horse';
export const ORIGIN = 'http://localhost:8080';
export const SITE_URL = `${ORIGIN}/Plone`;

/** The directory of real Plone files, where the run has it. */
export const FIXTURES = process.env.PLONE_FIXTURES;

/** For counting the statements of a visitor's request, which the response cache would hide. */
export const UNCACHED = { cache: { megabytes: 0 } };

const passwordHash = hashPassword(PASSWORD);

/** An empty data directory, and an empty PostgreSQL schema where PLEACH_TEST_DATABASE names a server. */
export async function freshStorage() {
  const data = await mkdtemp(join(tmpdir(), 'pleach-'));
  const removeData = () => rm(data, { recursive: true, force: true });
  const server = process.env.PLEACH_TEST_DATABASE;
  if (!server) return { data, database: undefined, remove: removeData };

  const schema = `test_${randomBytes(8).toString('hex')}`;
  const run = async (statement) => {
    const client = new pg.Client(server);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  };
  await run(`create schema ${schema}`);
  const url = new URL(server);
  url.searchParams.set('options', `-c search_path=${schema}`);
  return {
    data,
    database: url.href,
    remove: () => Promise.all([removeData(), run(`drop schema ${schema} cascade`)]),
  };
}

/**
 * A real site called Plone with the Manager `admin`, closed when the test ends. In `beforeAll`, pass `keep: true`
 * and call `close`. `users` gives further users' roles by id. `addons` are installed. `storage` opens another
 * site's storage, as a second process would.
 */
export async function startSite(options = {}) {
  const { profile = 'volto', users = {}, addons = [], settings, keep = false } = options;
  const storage = options.storage ?? (await freshStorage());
  const statements = [];
  let skew = 0;

  const instance = await openInstance({
    ...options,
    ...storage,
    durable: false,
    log: createLog(options.logLevel ?? 'error'),
    now: () => (options.now ?? Date.now)() + skew,
    onStatement: (text) => statements.push(text),
  }).catch(async (error) => {
    if (!options.storage) await storage.remove();
    throw error;
  });
  const addUser = async (scope, id, roles, groups) =>
    createUser(scope, { id, roles, groups, passwordHash: await passwordHash });

  await createSite(instance, {
    name: 'Plone',
    profile,
    rootValues: profileNamed(profile).welcome,
    async populate(bare) {
      const installed = addons.map(({ name }) => ({ kind: 'addon', key: name, value: {} }));
      let scope = addons.length > 0 ? await reconcile(await changeSetup(bare, installed)) : bare;
      if (settings) scope = await changeSettings(scope, settings);
      for (const [id, roles] of Object.entries({ admin: ['Manager'], ...users }))
        await addUser(scope, id, roles);
    },
  });
  const server = buildServer(instance, options);

  const close = async () => {
    await server.close();
    await instance.database.close();
    if (!options.storage) await storage.remove();
  };
  if (!keep) onTestFinished(close);

  /** For calling operations: as the system, as a user by id, or as a visitor with null. */
  const scope = async (userId = undefined) => {
    const site = await instance.site('Plone');
    const actor = userId === undefined ? SYSTEM : userId === null ? ANONYMOUS : await actorFor(site, userId);
    return openScope(site, actor, { url: SITE_URL, root: '/' });
  };

  return {
    instance,
    server,
    storage,
    /** Every SQL statement so far. Empty it, act, and count. */
    statements,
    close,
    scope,
    admin: clientFor(server, basic('admin')),
    visitor: clientFor(server, {}),
    as: (userId, password = PASSWORD) => clientFor(server, basic(userId, password)),
    withHeaders: (headers) => clientFor(server, headers),
    addUser: async (id, roles = ['Member'], groups = []) =>
      transact(await scope(), (s) => addUser(s, id, roles, groups)),
    advanceClock: (milliseconds) => {
      skew += milliseconds;
    },
  };
}

export function basic(userId, password = PASSWORD) {
  return { authorization: `Basic ${Buffer.from(`${userId}:${password}`).toString('base64')}` };
}

/** Paths run from the site root, and whole URLs are sent as they are. Replies are `{ status, headers, body, text, bytes }`. */
export function clientFor(server, ownHeaders) {
  const send = async (method, path, body = undefined, headers = {}) => {
    const url = path.startsWith(ORIGIN) ? path.slice(ORIGIN.length) : `/Plone${path === '/' ? '' : path}`;
    const response = await server.inject({
      method,
      url,
      payload: body,
      headers: { host: 'localhost:8080', accept: 'application/json', ...ownHeaders, ...headers },
    });
    const isJson = response.headers['content-type']?.includes('json') && response.body !== '';
    return {
      status: response.statusCode,
      headers: response.headers,
      body: isJson ? response.json() : undefined,
      text: response.body,
      bytes: response.rawPayload,
    };
  };
  const succeed = async (pending) => {
    const reply = await pending;
    expect(reply.status, reply.text).toBeLessThan(300);
    return reply.body;
  };

  return {
    send,
    get: (path, headers = {}) => send('GET', path, undefined, headers),
    /** As a browser asks. */
    page: (path, headers = {}) => send('GET', path, undefined, { accept: 'text/html,*/*;q=0.8', ...headers }),
    post: (path, body = undefined, headers = {}) => send('POST', path, body, headers),
    patch: (path, body = undefined, headers = {}) => send('PATCH', path, body, headers),
    delete: (path, headers = {}) => send('DELETE', path, undefined, headers),

    /** The rest must succeed, and give the body. */
    read: (path) => succeed(send('GET', path)),
    publish: (path) => succeed(send('POST', `${path}/@workflow/publish`)),
    /** Makes the item at `path`: a Document with its id as title, unless `values` says otherwise. */
    async add(path, values = {}, { publish = false } = {}) {
      const id = path.slice(path.lastIndexOf('/') + 1);
      const container = path.slice(0, path.lastIndexOf('/')) || '/';
      const item = await succeed(send('POST', container, { '@type': 'Document', id, title: id, ...values }));
      if (publish) await succeed(send('POST', `${path}/@workflow/publish`));
      return item;
    },
  };
}

/** The site-relative paths of a listing's items. */
export function pathsOf(listing) {
  return listing.items.map((item) => decodeURI(item['@id'].slice(SITE_URL.length)) || '/');
}

/** Blocks with one paragraph for each text or list of Slate nodes. */
export function paragraphs(...texts) {
  const blocks = Object.fromEntries(
    texts.map((text, index) => [
      `p${index}`,
      { '@type': 'slate', value: [{ type: 'p', children: typeof text === 'string' ? [{ text }] : text }] },
    ]),
  );
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}
