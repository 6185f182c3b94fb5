import type { VNode } from 'preact';
import type { Entries } from '../forms/entries.ts';
import { entry } from '../forms/entries.ts';
import type { Control } from '../forms/widget.ts';
import { When } from '../parts/dates.tsx';
import { Notice } from '../parts/notice.tsx';
import type { Conflicts } from './conflicts.ts';
import { foreignLock } from './edit-lock.ts';
import type { EditTarget } from './edit-target.ts';

export interface EditNotices {
  /** When the draft was kept that the entries come from. */
  readonly draftTime?: number;
  readonly conflicts?: Conflicts & { readonly stored: Entries };
}

export async function renderEditNotices(
  target: EditTarget,
  { draftTime, conflicts }: EditNotices,
): Promise<VNode> {
  const { call } = target;
  const { t } = call;
  const lock = foreignLock(target);
  const labelOf = ({ name, field }: Control): string => t(field.title || name);
  return (
    <>
      {lock && (
        <Notice kind="warning">{t('{user} is editing this item.', { user: lock.creator ?? '' })}</Notice>
      )}
      {draftTime !== undefined && (
        <Notice>
          {t('This is your unsaved draft.')} <When call={call} start={draftTime} withTime />
        </Notice>
      )}
      {conflicts && (
        <Notice kind="warning">
          <p>{t('Someone else has saved this item meanwhile. Nothing has been overwritten.')}</p>
          <ul>
            {[...conflicts.both, ...conflicts.theirs].map((control) => (
              <li key={control.name}>{`${labelOf(control)}: ${entry(conflicts.stored, control.name)}`}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
