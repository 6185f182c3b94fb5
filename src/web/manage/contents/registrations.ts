import { viewPoint } from '../../../http/route.ts';
import { type Registration, register } from '../../../kernel/registry.ts';
import { DELETE, MODIFY } from '../../../security/permissions.ts';
import { subscriberPoint } from '../../../site/events.ts';
import { clipboardCleaner } from '../../../users/clipboard-cleaner.ts';
import { registerSetupPage } from '../../setup/setup-page.tsx';
import { viewletPoint } from '../../viewlets.ts';
import { comparisonView } from '../history/comparison-view.tsx';
import { reviewViewlet } from '../history/review-notice.tsx';
import { timelineView } from '../history/timeline.tsx';
import { versionViews } from '../history/version.tsx';
import { aliasViews } from '../item/aliases.tsx';
import { constraintsEntry, constraintViews } from '../item/constraints.tsx';
import { displayEntry, displayViews } from '../item/display.tsx';
import { checkoutViewlet, workingCopyViews } from '../item/working-copy.tsx';
import { menuEntryPoint } from '../toolbar/menu-entries.ts';
import { trashedViewlet } from '../trash/notice.tsx';
import { trashEntryViews } from '../trash/steps.tsx';
import { trashMenuEntry, trashPage, trashView } from '../trash/trash.tsx';
import { itemViews, selectionView } from './bulk-action.tsx';
import { clipboardViews, pasteEntry } from './clipboard.tsx';
import { deletion } from './delete.tsx';
import { folderContentsView } from './folder-contents.tsx';
import { orderViews } from './order.ts';
import { renaming } from './rename.tsx';
import { changingState } from './state.tsx';
import { tagging } from './tags.tsx';
import { uploadView } from './upload.tsx';

/** The screens for managing content. */
export const managingRegistrations: readonly Registration[] = [
  ...register(viewPoint, [
    folderContentsView,
    uploadView,
    ...orderViews,
    ...clipboardViews,
    selectionView('fc-rename', renaming),
    selectionView('fc-tags', tagging),
    selectionView('fc-workflow', changingState),
    selectionView('fc-delete', deletion),
    ...itemViews({ name: 'object_rename', permission: MODIFY }, renaming),
    ...itemViews({ name: 'delete_confirmation', permission: DELETE }, deletion),
    ...aliasViews,
    ...displayViews,
    ...constraintViews,
    ...workingCopyViews,
    timelineView,
    comparisonView,
    ...versionViews,
    trashView,
    ...trashEntryViews,
  ]),
  ...register(subscriberPoint, [clipboardCleaner]),
  ...registerSetupPage(trashPage, []),
  ...register(menuEntryPoint, [pasteEntry, displayEntry, constraintsEntry, trashMenuEntry]),
  ...register(viewletPoint, [trashedViewlet, checkoutViewlet, reviewViewlet]),
];
