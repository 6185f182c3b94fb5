import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { actionsFor } from '../../navigation/actions.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import { logoUrl } from '../../theme/look.ts';
import { homeUrl } from '../home-url.ts';
import { LogoutButton, loginUrl } from '../parts/login-form.tsx';
import { Markup } from '../parts/markup.tsx';
import { SearchForm } from '../parts/search-form.tsx';
import { renderViewlets, type Viewlet } from '../viewlets.ts';
import { languageViewlet } from './languages.tsx';

const IN_HEADER = { manager: 'plone.portalheader', permission: PUBLIC } as const;

export const headerViewlets: readonly Viewlet[] = [
  {
    name: 'plone.header',
    manager: 'plone.portaltop',
    permission: PUBLIC,
    render: async (call) => (
      <Markup id="portal-header" html={await renderViewlets(call, IN_HEADER.manager)} />
    ),
  },
  { ...IN_HEADER, name: 'plone.logo', render: renderLogo },
  { ...IN_HEADER, name: 'plone.searchbox', render: renderSearchBox },
  languageViewlet,
  { ...IN_HEADER, name: 'plone.anontools', render: renderPersonalTools },
];

function renderLogo(call: Call): VNode {
  const title = readSetting(call.scope.site, siteTitle);
  const logo = logoUrl(call.scope);
  return (
    <a id="portal-logo" href={homeUrl(call)}>
      {logo ? <img src={logo} alt={title} /> : title}
    </a>
  );
}

function renderSearchBox(call: Call): VNode {
  return (
    <div id="portal-searchbox">
      <SearchForm
        button={call.t('Search')}
        action={`${homeUrl(call)}/@@search`}
        label={call.t('Search the site')}
      />
    </div>
  );
}

function renderPersonalTools(call: Call): VNode {
  const { actor } = call.scope;
  if (actor.id === null) {
    return (
      <div id="portal-anontools">
        <a href={loginUrl(call)}>{call.t('Log in')}</a>
      </div>
    );
  }
  const actions = actionsFor(call.scope, call.context, ['user']).get('user') ?? [];
  return (
    <details id="portal-personaltools" class="dropdown" name="portal-dropdown">
      <summary id="user-name">{actor.id}</summary>
      <ul>
        {actions
          // Logging out is a write, so it is a button.
          .filter(({ id }) => id !== 'logout')
          .map(({ id, title, url }) => (
            <li key={id} id={`personaltools-${id}`}>
              <a href={url}>{call.t(title)}</a>
            </li>
          ))}
        <li>
          <LogoutButton call={call} />
        </li>
      </ul>
    </details>
  );
}
