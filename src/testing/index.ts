import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Addon } from '../api/addon.ts';
import { Binding } from '../api/binding.ts';
import { type Site, siteApi } from '../api/site.ts';
import { actorBehind, type User } from '../api/users-api.ts';
import { profileNamed } from '../app/layers.ts';
import { openInstance } from '../app/open.ts';
import type { Method } from '../http/route.ts';
import { buildServer, type Server } from '../http/server.ts';
import { runDueJobs } from '../jobs/worker.ts';
import { createLog } from '../kernel/log.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { installAddon } from '../setup/addons.ts';
import { createSite } from '../setup/create-site.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope, type Scope } from '../site/scope.ts';
import { renewLogin } from '../users/login.ts';

export interface TestSiteOptions {
  /** All are installed. */
  readonly addons?: readonly Addon[];
  readonly profile?: 'volto' | 'classic';
}

export interface TestRequest {
  /** A visitor unless given. */
  readonly as?: User;
  /** An object is sent as JSON. */
  readonly body?: object | string;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface TestResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, unknown>>;
  readonly text: string;
  /** Undefined unless the reply is JSON. */
  readonly json: unknown;
}

export interface TestSite {
  /** As `admin`. */
  readonly site: Site;
  /** A Manager. */
  readonly admin: User;
  /** Goes through the real server, in process, and asks for JSON. The path runs from the site root. */
  readonly request: (method: Method, path: string, options?: TestRequest) => Promise<TestResponse>;
  /** Jobs wait until this is called. */
  readonly runJobs: () => Promise<void>;
  /** Deletes the site. */
  readonly close: () => Promise<void>;
}

const NAME = 'Plone';
const HOST = 'localhost:8080';

/** A real, empty site in a temporary directory. It works with any test runner. */
export async function createTestSite({
  addons = [],
  profile = 'volto',
}: TestSiteOptions = {}): Promise<TestSite> {
  const data = await mkdtemp(join(tmpdir(), 'pleach-'));
  let instance: Instance | undefined;
  const close = async (): Promise<void> => {
    await instance?.database.close();
    await rm(data, { recursive: true, force: true });
  };

  try {
    instance = await openInstance({ data, addons, durable: false, log: createLog('warn') });
    return { ...(await furnish(await emptySite(instance, profile), addons)), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function emptySite(instance: Instance, profile: string): Promise<Scope> {
  await createSite(instance, { name: NAME, profile, rootValues: profileNamed(profile).welcome });
  const site = await instance.site(NAME);
  if (!site) throw new Error('The test site was not created.');
  return openScope(site, SYSTEM, { url: `http://${HOST}/${NAME}`, root: ROOT_PATH });
}

async function furnish(scope: Scope, addons: readonly Addon[]): Promise<Omit<TestSite, 'close'>> {
  const { instance } = scope.site;
  const binding = new Binding({ scope, readOnly: false });
  const admin = await siteApi(binding).users.create({ id: 'admin', roles: ['Manager'] });
  for (const { name } of addons) await installAddon(scope, name);
  await binding.refresh();

  let server: Server | undefined;
  const request: TestSite['request'] = async (method, path, { as: user, body, headers } = {}) => {
    server ??= buildServer(instance);
    const token = user && (await renewLogin(binding.as(actorBehind(scope, user)).scope, {}));
    const response = await server.inject({
      method,
      url: `/${NAME}${path}`,
      payload: body,
      headers: {
        host: HOST,
        accept: 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    await binding.refresh();
    const isJson = response.body !== '' && String(response.headers['content-type']).includes('json');
    return {
      status: response.statusCode,
      headers: response.headers,
      text: response.body,
      json: isJson ? response.json() : undefined,
    };
  };

  const runJobs = async (): Promise<void> => {
    await runDueJobs(instance);
    await binding.refresh();
  };
  return { site: siteApi(binding).as(admin), admin, request, runJobs };
}
