import { enqueue } from '../jobs/outbox.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import type { Translator } from '../kernel/translator.ts';
import type { Message } from '../mail/message.ts';
import { sendMail } from '../mail/send-mail.ts';
import { canSendMail, demandPublicUrl } from '../mail/settings.ts';
import { providedBy, schemasOf, type TypeSchemas } from '../schema/content-type.ts';
import { type TypeDefinition, typePoint } from '../schema/definitions.ts';
import { type Interface, type InterfaceRef, idOf } from '../schema/interfaces.ts';
import { keysOfActor, ploneKey } from '../security/access-list.ts';
import { can } from '../security/check.ts';
import { changeSettings } from '../setup/change-settings.ts';
import { removeType, saveType } from '../setup/define-type.ts';
import { ANONYMOUS, SYSTEM } from '../site/actor.ts';
import { ADDON_KIND } from '../site/addon.ts';
import type { Address } from '../site/address.ts';
import { urlOf } from '../site/address.ts';
import { readClock } from '../site/clock.ts';
import { type RateLimit, type RateVerdict, takeAllowance } from '../site/rate-limit.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, type Setting, settingValue } from '../site/settings.ts';
import { translatorFor } from '../site/translations.ts';
import { replyFootprint } from '../store/footprint.ts';
import { Binding } from './binding.ts';
import { type CacheApi, cacheApi } from './cache-api.ts';
import { bestComponents } from './components.ts';
import { type Content, demandItem, itemBehind } from './content.ts';
import { type ContentApi, contentApi } from './content-api.ts';
import { fetchWithin } from './fetch.ts';
import { type FilesApi, filesApi } from './files-api.ts';
import { memoryOf } from './memory.ts';
import { type Store, type StoreDefinition, storeApi } from './store-api.ts';
import { actorBehind, type User, type UsersApi, usersApi } from './users-api.ts';

/** One site, as one actor may use it. */
export interface Site {
  readonly id: string;
  readonly url: string;
  /** Where the caller sees the site. It is JSON, so a job can be given it for `at`. */
  readonly address: Address;
  /** Null for a visitor and for the system. */
  readonly userId: string | null;

  /** The same site, and the same transaction, with a user's rights, or with a visitor's for null. */
  as(user: User | null): Site;
  /** The same, past all permission checks. */
  asSystem(): Site;
  /** The same, with the URLs of another address. */
  at(address: Address): Site;
  /** What a GET of one of the site's URLs gives the actor, redirects included. Undefined for any other URL. */
  fetch(url: string): Promise<Response | undefined>;
  isInstalled(addon: string): boolean;
  can(permission: string, item: Content<unknown>): boolean;
  /** The actor's roles, and `user:` with their id and each group's. Undefined for the system, which sees all. */
  accessKeys(): string[] | undefined;
  provides(item: Content<unknown>, wanted: InterfaceRef): boolean;
  /** Runs `work` atomically. Inside, use only the site that it is given. */
  transaction<T>(work: (site: Site) => Promise<T>): Promise<T>;

  readonly content: ContentApi;
  readonly users: UsersApi;
  readonly files: FilesApi;
  readonly cache: CacheApi<Site>;
  store<Value>(definition: StoreDefinition<Value>): Store<Value>;
  readonly mail: {
    /** Plain text from the site's address, sent once the transaction is on disk. It checks no permission. */
    send(message: Message): Promise<void>;
    /** Whether a Manager has set a mail server and a sender. */
    canSend(): boolean;
    /** The URL of a path for use in mail. It starts with the site's public URL, never with a request's host. */
    urlOf(path: string): string;
  };
  /** Into the site's language unless another is given, as for mail. Pages get their reader's as `t`. */
  translator(language?: string): Translator;
  /** Counts one use, over all processes, if the allowance has one left. */
  limit(limit: RateLimit): Promise<RateVerdict>;
  /** What `create` gave when this process first asked for this site. It is for what can be rebuilt from the database. */
  memory<Value>(create: () => Value): Value;
  /** The present. A reply that asks is cached until the next full minute at most. */
  now(): Date;
  /** Writes to the server's log. */
  log(level: 'info' | 'warn' | 'error', message: string, details?: object): void;
  readonly settings: {
    get<Value = unknown>(setting: Setting<Value> | string): Value;
    set<Value = unknown>(setting: Setting<Value> | string, value: NoInfer<Value> | null): Promise<void>;
  };
  readonly types: {
    get(id: string): TypeDefinition | undefined;
    /** By type id, its fields with those of its behaviors. It is the same object until the site's set-up changes. */
    schemas(): TypeSchemas;
    /** Adds or replaces a type on this site alone, with no restart. It can hold no functions. */
    save(definition: TypeDefinition): Promise<void>;
    remove(id: string): Promise<void>;
  };
  readonly jobs: {
    /** The job runs after the transaction is on disk, and not before `at`. The payload is JSON. */
    enqueue<Payload>(
      job: { name: string; run(payload: Payload, site: Site): unknown },
      payload: NoInfer<Payload>,
      at?: Date,
    ): Promise<void>;
  };

  /** The most specific adapter for an object, or for several. With none, it finds a utility. */
  adapt<Shape>(
    wanted: Interface<Shape>,
    objects: object | readonly object[],
    name?: string,
  ): Shape | undefined;
  /** The most specific adapter of each name. */
  adapters<Shape>(wanted: Interface<Shape>, objects: object | readonly object[]): Map<string, Shape>;
  utility<Shape>(wanted: Interface<Shape>, name?: string): Shape | undefined;
}

export type Maker<Shape> = (objects: never, site: Site) => Shape;

/** For code that runs inside an operation, a job or a write request. */
export function writableSite(scope: Scope): Site {
  return siteApi(new Binding({ scope, readOnly: false }));
}

/** For code that runs while something is read, since a read never writes. */
export function readOnlySite(scope: Scope): Site {
  return siteApi(new Binding({ scope, readOnly: true }));
}

export function siteApi(binding: Binding): Site {
  const { site, address, actor } = binding.scope;
  const registry = (): Scope['site']['registry'] => binding.scope.site.registry;
  const makers = <Shape>(wanted: Interface<Shape>, objects: object): Map<string, () => Shape> => {
    const list: readonly object[] = Array.isArray(objects) ? objects : [objects];
    const provided = list.map((object) => {
      const item = itemBehind(object);
      return item ? providedBy(registry(), item) : [];
    });
    const found = [...bestComponents(registry(), wanted.id, provided)];
    return new Map(
      found.map(([name, { create }]) => [name, () => (create as Maker<Shape>)(list as never, api)]),
    );
  };

  const api: Site = {
    id: site.name,
    url: address.url,
    address: { ...address },
    userId: actor.id,

    as: (user) => siteApi(binding.as(user === null ? ANONYMOUS : actorBehind(binding.scope, user))),
    asSystem: () => siteApi(binding.as(SYSTEM)),
    at: (other) => siteApi(binding.at(other)),
    fetch: (url) => fetchWithin(binding.scope, url),
    isInstalled: (addon) => binding.scope.site.setup.get(ADDON_KIND)?.has(addon) ?? false,
    can: (permission, item) => can(binding.scope, permission, demandItem(item)),
    accessKeys: () => (actor.isSystem ? undefined : keysOfActor(actor).map(ploneKey)),
    provides: (item, wanted) => providedBy(registry(), demandItem(item)).includes(idOf(wanted)),
    transaction: (work) => binding.transact((inner) => work(siteApi(inner))),

    content: contentApi(binding),
    users: usersApi(binding),
    files: filesApi(binding),
    cache: cacheApi(binding, siteApi),
    store: (definition) => storeApi(binding, definition),
    mail: {
      send: async (message) => binding.write((scope) => sendMail(scope, message)),
      canSend: () => canSendMail(binding.scope.site),
      urlOf: (path) => urlOf({ url: demandPublicUrl(binding.scope.site), root: ROOT_PATH }, path),
    },
    translator: (language) => translatorFor(binding.scope.site, language),
    limit(limit) {
      // A cached reply would not be counted.
      replyFootprint(binding.scope.db)?.endBy(0);
      return takeAllowance(binding.scope, limit);
    },
    memory: (create) => memoryOf(site, create),
    now: () => new Date(readClock(binding.scope)),
    log: (level, message, details) => site.instance.log[level]({ ...details, site: site.name }, message),
    settings: {
      get: (setting) =>
        structuredClone(
          typeof setting === 'string'
            ? settingValue(binding.scope.site, setting)
            : readSetting(binding.scope.site, setting),
        ) as never,
      async set(setting, value) {
        const name = typeof setting === 'string' ? setting : setting.name;
        await binding.write((scope) => changeSettings(scope, { [name]: value }));
      },
    },
    types: {
      get: (id) => registry().get(typePoint, id),
      schemas: () => registry().derive(schemasOf),
      save: (definition) => binding.write((scope) => saveType(scope, definition)),
      remove: (id) => binding.write((scope) => removeType(scope, id)),
    },
    jobs: {
      enqueue: async ({ name }, payload, at) =>
        binding.write((scope) => enqueue(scope, name, payload, at?.getTime())),
    },

    adapt: (wanted, objects, name = '') => makers(wanted, objects).get(name)?.(),
    adapters: (wanted, objects) =>
      new Map([...makers(wanted, objects)].map(([name, make]) => [name, make()])),
    utility: (wanted, name) => api.adapt(wanted, [], name),
  };
  return api;
}
