import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { settingPoint } from '../../site/settings.ts';
import { resourcePoint } from '../../theme/resources.ts';
import { themeSettings } from '../../theme/settings.ts';
import { layoutPoint } from '../layout.ts';
import { clientDirectories, clientResources } from '../resources/client.ts';
import { directoryPoint } from '../resources/directory.ts';
import { scriptSettingPoint } from '../resources/script-settings.ts';
import { resourceView } from '../resources/serve.ts';
import { viewletPoint } from '../viewlets.ts';
import { belowContentViewlets } from './below-content.tsx';
import { breadcrumbsViewlet } from './breadcrumbs.tsx';
import { footerViewlet } from './footer.tsx';
import { headViewlets } from './head.tsx';
import { headerViewlets } from './header.tsx';
import { languageSwitcherLayout, switchLanguageView } from './languages.tsx';
import { mainMenuViewlet } from './main-menu.tsx';
import { faviconViewlet, themeViews } from './theme.tsx';

/** What every page has around its content. */
export const frameRegistrations: readonly Registration[] = [
  ...register(viewletPoint, [
    ...headViewlets,
    ...headerViewlets,
    mainMenuViewlet,
    breadcrumbsViewlet,
    ...belowContentViewlets,
    faviconViewlet,
    footerViewlet,
  ]),
  ...register(directoryPoint, clientDirectories),
  ...register(resourcePoint, clientResources),
  ...register(viewPoint, [resourceView, switchLanguageView, ...themeViews]),
  ...register(settingPoint, themeSettings),
  ...register(layoutPoint, [languageSwitcherLayout]),
  ...register(scriptSettingPoint, [{ name: 'portalUrl', value: ({ scope }) => scope.address.url }]),
];
