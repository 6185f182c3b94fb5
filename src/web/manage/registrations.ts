import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { viewletPoint } from '../viewlets.ts';
import { dashboardViews } from './dashboard.tsx';
import { sharingViews } from './sharing/sharing.tsx';
import { whyView } from './sharing/why.tsx';
import { addPageView } from './toolbar/add-menu.tsx';
import { toolbarViewlet } from './toolbar/toolbar.tsx';
import { stateViews } from './workflow/state-form.tsx';

export const toolbarRegistrations: readonly Registration[] = [
  ...register(viewletPoint, [toolbarViewlet]),
  ...register(viewPoint, [addPageView, ...stateViews, ...dashboardViews, ...sharingViews, whyView]),
];
