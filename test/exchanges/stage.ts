import { createHash } from 'node:crypto';
import { openInstance } from '../../src/app/open.ts';
import { buildServer } from '../../src/http/server.ts';
import { createLog } from '../../src/kernel/log.ts';
import { changeSettings } from '../../src/setup/change-settings.ts';
import { createSite } from '../../src/setup/create-site.ts';
import { reconcile } from '../../src/setup/reconcile.ts';
import { SYSTEM } from '../../src/site/actor.ts';
import { changeSetup, openScope } from '../../src/site/scope.ts';
import { createUser } from '../../src/users/create-user.ts';
import { freshStorage } from '../harness.ts';
import { compareReplies } from './compare.ts';
import { answered, credentials, readReply, readRequest } from './recordings.ts';

const HOST = 'localhost:55001';
const SITE_URL = `http://${HOST}/plone`;
const NOW = Date.parse('1995-07-31T17:30:00Z');

/** The user who made the recorded site's content. Requests come from `admin`. */
const AUTHOR = { id: 'test_user_1_', login: 'test-user' };

/**
 * Opens a site like the recorded one, and lets `play` prepare it and replay pairs on it, in order. `report` gets each
 * pair's name and differences. The scene's `site()` may give `settings`, `addons` to install and
 * `available` ones to offer. `adminOf` names the request that has the password of `admin`.
 */
export async function perform(scene, report) {
  const { play, adminOf = 'document' } = scene;
  const { addons = [], available = [], settings = {} } = scene.site?.() ?? {};
  const storage = await freshStorage();
  const instance = await openInstance({
    ...storage,
    addons: [...addons, ...available],
    durable: false,
    log: createLog('error'),
    now: () => NOW,
  });
  const server = buildServer(instance, {});
  const { password } = credentials(adminOf);
  try {
    await createSite(instance, {
      name: 'plone',
      profile: 'classic',
      rootValues: { title: answered('siteroot').title, creators: ['admin'], language: 'en' },
      async populate(bare) {
        const installed = addons.map(({ name }) => ({ kind: 'addon', key: name, value: {} }));
        const scope = await changeSettings(await reconcile(await changeSetup(bare, installed)), settings);
        await addUser(scope, { id: 'admin', roles: ['Manager'], password });
        await addUser(scope, { ...AUTHOR, roles: ['Manager'], password });
      },
    });
    await play(stageFor(instance, server, password, report));
  } finally {
    await server.close();
    await instance.database.close();
    await storage.remove();
  }
}

function stageFor(instance, server, password, report) {
  const standIns = new Map();

  const inject = async (method, url, headers, payload) => {
    const reply = await server.inject({ method, url, payload, headers: { host: HOST, ...headers } });
    return { status: reply.statusCode, headers: reply.headers, text: reply.body };
  };
  const clientFor = (login) => async (method, path, body) => {
    const authorization = login && { authorization: `Basic ${btoa(`${login}:${password}`)}` };
    const headers = { accept: 'application/json', ...authorization };
    const { status, text } = await inject(method, `/plone${path}`, headers, body);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${text}`);
    return text === '' ? undefined : JSON.parse(text);
  };
  const author = clientFor(AUTHOR.login);

  /** Makes an item at the address of a recorded one, with its type, title and description. */
  const add = async (recorded, values = {}) => {
    const { '@type': type = 'Document', title, description, UID } = recorded;
    const [, container, id] = recorded['@id'].replace(SITE_URL, '').match(/^(.*)\/(.+)$/);
    const item = await author('POST', container, { '@type': type, id, title, description, ...values });
    if (UID) standIns.set(UID, item.UID);
    return item;
  };

  return {
    admin: clientFor('admin'),
    visitor: clientFor(null),
    add,
    async addAll(items) {
      for (const item of items) if (item['@id'] !== SITE_URL) await add(item);
    },
    addUser: async (user) => addUser(openScope(await instance.site('plone'), SYSTEM), user),
    /** From here on, `ours` takes the place of `recorded` in requests and in expected replies. */
    standIn: (recorded, ours) => standIns.set(recorded, ours),
    /** Gives the last reply. */
    async replay(...names) {
      const replies = [];
      for (const name of names) {
        const { method, url, headers, text } = readRequest(name, standIns);
        const reply = await inject(method, url, headers, text || undefined);
        report(name, compareReplies(readReply(name, standIns), reply));
        replies.push(reply);
      }
      return replies.at(-1);
    },
  };
}

/** By a hash as an import brings it, since the recorded passwords are too short to be chosen here. */
function addUser(scope, { password, ...user }) {
  const passwordHash = `{SHA}${createHash('sha1').update(password).digest('base64')}`;
  return createUser(scope, { ...user, passwordHash });
}
