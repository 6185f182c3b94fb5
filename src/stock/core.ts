import { type Addon, defineAddon } from '../api/addon.ts';
import { allowedSizes } from '../media/settings.ts';
import { navigationSettings } from '../navigation/settings.ts';
import { availableLanguages, defaultLanguage, siteTitle, timeZone } from '../site/settings.ts';
import { defaultWorkflow } from '../workflow/binding.ts';
import { actions } from './actions.ts';
import { behaviors } from './behaviors.ts';
import { indexes, metadata } from './catalog.ts';
import { dublinCore } from './dublin-core.ts';
import { eventBehaviors } from './event-behaviors.ts';
import { stockPanels } from './panels.ts';
import { permissions, roles } from './permissions.ts';
import { voltoBehaviors } from './volto-behaviors.ts';
import { workflows } from './workflows.ts';

/** What every site has, whatever its profile. It is declared as any add-on is. */
export const core: Addon = defineAddon({
  name: 'pleach',
  behaviors: [...dublinCore, ...behaviors, ...eventBehaviors, ...voltoBehaviors],
  workflows,
  roles,
  permissions,
  actions,
  controlPanels: stockPanels,
  indexes,
  metadata,
  settings: [
    siteTitle,
    timeZone,
    defaultLanguage,
    availableLanguages,
    defaultWorkflow,
    allowedSizes,
    ...navigationSettings,
  ],
});
