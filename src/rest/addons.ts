import type { Call, Service } from '../http/route.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import {
  applyAddonProfile,
  installAddon,
  installedAddons,
  pendingMigrations,
  uninstallAddon,
  upgradeAddon,
} from '../setup/addons.ts';
import type { AvailableAddon } from '../site/addon.ts';
import { refreshed, type Scope } from '../site/scope.ts';

const route = { name: '@addons', for: ROOT_TYPE, permission: MANAGE_PORTAL };

export const addonServices: readonly Service[] = [
  { ...route, method: 'GET', segments: 2, handle: read },
  { ...route, method: 'POST', segments: 4, handle: act },
];

const ACTIONS: Readonly<Record<string, (scope: Scope, name: string) => Promise<unknown>>> = {
  install: installAddon,
  uninstall: uninstallAddon,
  upgrade: upgradeAddon,
};

function read({ scope, segments, request }: Call): JsonObject {
  if (segments.length > 0) return serializeAddon(scope, addonNamed(scope, segments));
  return list(scope, request.query.has('upgradeable'));
}

async function act({ scope, segments, request }: Call): Promise<JsonObject | undefined> {
  const last = segments.at(-1) ?? '';
  const action = segments.length > 1 ? own(ACTIONS, last) : undefined;
  if (segments.length > 2 && segments.at(-2) === 'import') {
    await applyAddonProfile(scope, addonNamed(scope, segments.slice(0, -2)).name, last);
  } else if (action) {
    await action(scope, addonNamed(scope, segments.slice(0, -1)).name);
  } else {
    const known = listChoices([...Object.keys(ACTIONS), 'import/<profile>']);
    throw new PleachError('BadRequest', `Post to @addons/<name>/<action>. Actions: ${known}.`);
  }
  return request.headers.prefer === 'return=representation' ? list(await refreshed(scope), false) : undefined;
}

/** A scoped npm name takes two segments. */
function addonNamed({ site }: Scope, segments: readonly string[]): AvailableAddon {
  const name = segments.join('/');
  const { addons } = site.instance;
  const addon = addons.find((each) => each.name === name);
  if (addon) return addon;
  const listed = listChoices(addons.map((each) => each.name));
  throw new PleachError('NotFound', `The configuration lists no add-on ${quote(name)}. It lists: ${listed}.`);
}

function list(scope: Scope, onlyUpgradeable: boolean): JsonObject {
  const { site, address } = scope;
  const items = site.instance.addons
    .filter((addon) => !onlyUpgradeable || pendingMigrations(site, addon).length > 0)
    .map((addon) => serializeAddon(scope, addon));
  return { '@id': `${address.url}/@addons`, items, items_total: items.length };
}

/** An add-on's version is the number of its migrations. */
function serializeAddon({ site, address, t }: Scope, addon: AvailableAddon): JsonObject {
  const { name, title, description, migrations } = addon;
  const isInstalled = installedAddons(site).includes(name);
  const pending = pendingMigrations(site, addon).length;
  const version = String(migrations.length);
  const upgrade = {
    available: pending > 0,
    hasProfile: true,
    installedVersion: String(migrations.length - pending),
    newVersion: version,
    required: pending > 0,
  };
  return {
    '@id': `${address.url}/@addons/${name}`,
    description: t(description),
    id: name,
    install_profile_id: `${name}:default`,
    is_installed: isInstalled,
    profile_type: 'default',
    title: t(title),
    uninstall_profile_id: `${name}:uninstall`,
    upgrade_info: isInstalled ? upgrade : {},
    version,
  };
}
