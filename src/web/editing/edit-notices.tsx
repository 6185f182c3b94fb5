import type { VNode } from 'preact';
import { ownDrafts } from '../../drafts/drafts.ts';
import { formatWhen } from '../parts/dates.tsx';
import { Notice } from '../parts/notice.tsx';
import { renderConflicts } from './conflict-notice.tsx';
import type { Conflicts } from './conflicts.ts';
import { type EditTarget, formUrlOf } from './edit-target.ts';
import { renderLockNotice } from './lock-notice.tsx';

export interface EditNotices {
  /** When the draft was kept that the entries come from. */
  readonly draftTime?: number;
  readonly conflicts?: Conflicts;
  /** Cancel has been pressed on a form with changes. */
  readonly asksToDiscard?: boolean;
}

export async function renderEditNotices(target: EditTarget, notices: EditNotices): Promise<VNode> {
  const { call, newType, translationOf } = target;
  const { t } = call;
  const { draftTime, conflicts, asksToDiscard } = notices;
  return (
    <>
      {asksToDiscard && (
        <Notice kind="warning">
          <p>{t('Discard your changes? They can’t be brought back.')}</p>
          <button type="submit" name="_action" value="discard" class="button destructive">
            {t('Discard changes')}
          </button>
        </Notice>
      )}
      <div id="edit-lock">{newType === undefined && (await renderLockNotice(call, { inForm: true }))}</div>
      {draftTime !== undefined && (
        <Notice>
          <p>
            {t('This is your unsaved draft from {time}.', {
              time: formatWhen({ call, start: draftTime, withTime: true }),
            })}
          </p>
          <button type="submit" name="_action" value="revert">
            {t('Discard the draft')}
          </button>
        </Notice>
      )}
      {newType !== undefined && translationOf === undefined && (await renderBegunTranslations(target))}
      {conflicts && (await renderConflicts(target, conflicts))}
    </>
  );
}

/** Each has a draft of its own, which the plain add form doesn't open. */
async function renderBegunTranslations({
  call: { scope, t },
  context,
  newType,
}: EditTarget): Promise<VNode[]> {
  return (await ownDrafts(scope))
    .filter((draft) => draft.translationOf && draft.contextUid === context.uid && draft.newType === newType)
    .map((draft) => (
      <Notice key={draft.translationOf}>
        <a href={formUrlOf(scope, draft)}>
          {t('Go on with your unsaved translation “{title}”', { title: draft.title || t('Untitled') })}
        </a>
      </Notice>
    ));
}
