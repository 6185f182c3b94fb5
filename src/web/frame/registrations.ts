import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { resourcePoint } from '../../theme/resources.ts';
import { clientDirectories, clientResources } from '../resources/client.ts';
import { scriptSettingPoint } from '../resources/script-settings.ts';
import { bundlesView, registerDirectories } from '../resources/serve.ts';
import { viewletPoint } from '../viewlets.ts';
import { breadcrumbsViewlet } from './breadcrumbs.tsx';
import { footerViewlet } from './footer.tsx';
import { headViewlets } from './head.tsx';
import { headerViewlets } from './header.tsx';
import { mainMenuViewlet } from './main-menu.tsx';

/** What every page has around its content. */
export const frameRegistrations: readonly Registration[] = [
  ...register(viewletPoint, [
    ...headViewlets,
    ...headerViewlets,
    mainMenuViewlet,
    breadcrumbsViewlet,
    footerViewlet,
  ]),
  ...registerDirectories(clientDirectories),
  ...register(resourcePoint, clientResources),
  ...register(viewPoint, [bundlesView]),
  ...register(scriptSettingPoint, [{ name: 'portalUrl', value: ({ scope }) => scope.address.url }]),
];
