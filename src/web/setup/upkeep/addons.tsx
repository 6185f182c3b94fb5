import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import {
  applyAddonProfile,
  installAddon,
  installedAddons,
  pendingMigrations,
  uninstallAddon,
  upgradeAddon,
} from '../../../setup/addons.ts';
import type { AvailableAddon } from '../../../site/addon.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { Act, actAndReturn, Confirm } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup } from '../setup-page.tsx';

const PAGE: SetupPage = {
  name: 'prefs_install_products_form',
  title: msg('Add-ons'),
  description: msg("Those that the server's configuration lists can be installed here."),
  group: 'General',
  icon: 'puzzle',
  permission: MANAGE_PORTAL,
};

export const addonPages: readonly Registration[] = registerSetupPage(PAGE, [
  { method: 'GET', handle: list },
  { method: 'POST', handle: act },
]);

function list(call: Call): Promise<Reply> {
  const { addons } = call.scope.site.instance;
  return sendSetup(call, PAGE, {
    content: addons.map((addon) => <Card key={addon.name} call={call} addon={addon} />),
  });
}

function Card({ call: { scope, request, t }, addon }: { call: Call; addon: AvailableAddon }): VNode {
  const { name, title, description, profiles } = addon;
  const isInstalled = installedAddons(scope.site).includes(name);
  const button = (action: string, label: string, look?: string, profile = ''): VNode => (
    <Act url={request.url} entries={{ _action: action, name, profile }} look={look}>
      {label}
    </Act>
  );
  return (
    <section class="card">
      <h2>
        {t(title)} {isInstalled && <span class="badge good">{t('Installed')}</span>}
      </h2>
      {description && <p>{t(description)}</p>}
      <div class="task-actions">
        {!isInstalled && button('install', t('Install'), 'button')}
        {isInstalled &&
          pendingMigrations(scope.site, addon).length > 0 &&
          button('upgrade', t('Upgrade'), 'button')}
        {isInstalled &&
          profiles.map((step) =>
            button('profile', t('Run “{step}”', { step: step.name }), undefined, step.name),
          )}
      </div>
      {isInstalled && (
        <Confirm label={t('Uninstall')}>
          <p>{t('Its settings and items are kept, and come back when it is installed again.')}</p>
          {button('uninstall', t('Uninstall now'), 'button destructive')}
        </Confirm>
      )}
    </section>
  );
}

async function act(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const entries = await readEntries(call);
  const [action, name] = [entry(entries, '_action'), entry(entries, 'name')];
  return actAndReturn(call, request.url, async () => {
    if (action === 'install') await installAddon(scope, name);
    else if (action === 'upgrade') await upgradeAddon(scope, name);
    else if (action === 'uninstall') await uninstallAddon(scope, name);
    else if (action === 'profile') await applyAddonProfile(scope, name, entry(entries, 'profile'));
    else
      throw new PleachError(
        'BadRequest',
        `The form can't '${action}'. It can: install, profile, uninstall, upgrade.`,
      );
    return t('Your changes have been saved.');
  });
}
