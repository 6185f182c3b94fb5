import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { personalViews } from '../account/personal.tsx';
import { overviewView } from './overview.tsx';
import { groupPages } from './people/groups.tsx';
import { userPages } from './people/users.tsx';
import { permissionPages } from './permissions/pages.tsx';
import { rulePages } from './rules/registrations.ts';
import { typePages } from './types/registrations.ts';
import { addonPages } from './upkeep/addons.tsx';
import { auditPages } from './upkeep/audit.tsx';
import { faultPages } from './upkeep/faults.tsx';
import { mailTest } from './upkeep/mail-test.tsx';
import { moderationPages } from './upkeep/moderation.tsx';
import { redirectPages } from './upkeep/redirects.tsx';
import { transferPages } from './upkeep/transfer.tsx';
import { workflowPages } from './workflows/registrations.ts';

/** Beside these, each control panel has a page. */
export const setupRegistrations: readonly Registration[] = [
  ...register(viewPoint, [overviewView, ...personalViews]),
  ...userPages,
  ...groupPages,
  ...typePages,
  ...workflowPages,
  ...permissionPages,
  ...rulePages,
  ...addonPages,
  ...mailTest,
  ...moderationPages,
  ...redirectPages,
  ...auditPages,
  ...faultPages,
  ...transferPages,
];
