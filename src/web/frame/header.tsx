import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import type { MainMenu } from '../../navigation/tree.ts';
import { urlOf } from '../../site/address.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import { LogoutButton, loginUrl } from '../parts/login-form.tsx';
import { SearchForm } from '../parts/search-form.tsx';

export function Header({ call, menu }: { call: Call; menu: MainMenu | undefined }): VNode {
  const { scope, context } = call;
  const home = urlOf(scope.address, homeOf(scope, context).path);
  return (
    <header id="portal-top">
      <div id="portal-header">
        <a id="portal-logo" href={home}>
          {readSetting(scope.site, siteTitle)}
        </a>
        <div id="portal-searchbox">
          <SearchForm action={`${home}/@@search`} label="Search the site" />
        </div>
        <PersonalTools call={call} />
      </div>
      {menu && <GlobalNavigation call={call} menu={menu} />}
    </header>
  );
}

function PersonalTools({ call }: { call: Call }): VNode {
  const { actor, address } = call.scope;
  if (actor.id === null) {
    return (
      <div id="portal-anontools">
        <a href={loginUrl(call)}>Log in</a>
      </div>
    );
  }
  return (
    <div id="portal-personaltools">
      <span id="user-name">{actor.id}</span>
      <LogoutButton address={address} />
    </div>
  );
}

function GlobalNavigation({ call, menu }: { call: Call; menu: MainMenu }): VNode {
  const { scope, request } = call;
  const entries = [
    ...menu.tabs.map((tab) => ({ ...tab, isCurrent: tab.url === request.url })),
    ...menu.nodes.map(({ item, isOnPath }) => ({
      id: item.name,
      title: navigationTitleOf(item),
      url: pageUrlOf(scope, item),
      isCurrent: isOnPath,
    })),
  ];
  return (
    <nav id="portal-mainnavigation" aria-label="Main">
      <ul id="portal-globalnav">
        {entries.map(({ id, title, url, isCurrent }) => (
          <li key={id}>
            <a href={url} aria-current={isCurrent ? 'true' : undefined}>
              {title}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
