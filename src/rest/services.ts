import { queryFieldSettings } from '../catalog/query-fields.ts';
import { searchSettings } from '../catalog/site-search.ts';
import { servicePoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { actionPoint } from '../navigation/actions.ts';
import { settingPoint } from '../site/settings.ts';
import { robotsTxt } from '../theme/discovery-settings.ts';
import { aliasesExpander, aliasServices } from './aliases.ts';
import { commentServices } from './comments.ts';
import { contentServices } from './content.ts';
import { contentParts } from './content-parts.ts';
import { contentRuleServices } from './content-rules.ts';
import { contextNavigationExpander } from './context-navigation.ts';
import { copyMoveServices } from './copy-move.ts';
import { editingSettings } from './editing-settings.ts';
import { emailServices } from './email.ts';
import { type Expander, expanderPoint, serviceFor } from './expansion.ts';
import { groupServices } from './groups.ts';
import { historyServices } from './history.ts';
import { inheritComponent, inheritService } from './inherit.ts';
import { linkIntegrityService } from './link-integrity.ts';
import { lockServices } from './lock.ts';
import { loginServices } from './login.ts';
import { navigationExpanders } from './navigation.ts';
import { querystringService } from './querystring.ts';
import { querystringSearchServices } from './querystring-search.ts';
import { relationServices } from './relations.ts';
import { rolesService } from './roles.ts';
import { withRuleNotices } from './rule-notices.ts';
import { searchService } from './search.ts';
import { serializerPoint } from './serialize-content.ts';
import { sharingServices } from './sharing.ts';
import { siteService } from './site.ts';
import { siteSetupRegistrations } from './site-setup.ts';
import { sourceServices } from './sources.ts';
import { summaryColumns } from './summary.ts';
import { transactionServices } from './transactions.ts';
import { transferServices } from './transfer.ts';
import { trashServices } from './trash.ts';
import { tusServices } from './tus.ts';
import { typesExpander, typesService } from './types.ts';
import { userServices } from './users.ts';
import { vocabulariesService } from './vocabularies.ts';
import { transitionService, unscheduleService, workflowExpander } from './workflow.ts';
import { workingCopyActions, workingCopyServices } from './working-copy.ts';
import { worklistsService } from './worklists.ts';

/** Each is also the GET service of its name. */
const expanders: readonly Expander[] = [...navigationExpanders, contextNavigationExpander, workflowExpander];

/** All of plone.restapi. */
export const restRegistrations: readonly Registration[] = [
  ...register(
    servicePoint,
    withRuleNotices([
      ...contentServices,
      ...copyMoveServices,
      ...loginServices,
      ...userServices,
      ...emailServices,
      ...groupServices,
      rolesService,
      ...sharingServices,
      siteService,
      typesService,
      vocabulariesService,
      ...sourceServices,
      transitionService,
      unscheduleService,
      worklistsService,
      ...lockServices,
      ...commentServices,
      ...contentRuleServices,
      linkIntegrityService,
      ...relationServices,
      ...aliasServices,
      ...workingCopyServices,
      ...tusServices,
      ...historyServices,
      ...trashServices,
      ...transactionServices,
      ...transferServices,
      searchService,
      querystringService,
      inheritService,
      ...querystringSearchServices,
      ...expanders.map(serviceFor),
    ]),
  ),
  ...register(actionPoint, workingCopyActions),
  ...register(expanderPoint, [...expanders, aliasesExpander, typesExpander]),
  ...register(serializerPoint, [...contentParts, inheritComponent]),
  ...siteSetupRegistrations,
  ...register(settingPoint, [
    ...searchSettings,
    ...editingSettings,
    ...queryFieldSettings,
    robotsTxt,
    summaryColumns,
  ]),
];
