import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { personalViews } from '../account/personal.tsx';
import { overviewView } from './overview.tsx';
import { groupPages } from './people/groups.tsx';
import { userPages } from './people/users.tsx';
import { addonPages } from './upkeep/addons.tsx';
import { auditPages } from './upkeep/audit.tsx';
import { faultPages } from './upkeep/faults.tsx';
import { mailTest } from './upkeep/mail-test.tsx';
import { moderationPages } from './upkeep/moderation.tsx';
import { redirectPages } from './upkeep/redirects.tsx';

/** Beside these, each control panel has a page. */
export const setupRegistrations: readonly Registration[] = [
  ...register(viewPoint, [overviewView, ...personalViews]),
  ...userPages,
  ...groupPages,
  ...addonPages,
  ...mailTest,
  ...moderationPages,
  ...redirectPages,
  ...auditPages,
  ...faultPages,
];
