import type { VNode } from 'preact';
import { boundTo, controlsOf } from '../forms/schema-form.tsx';
import { Notice } from '../parts/notice.tsx';
import type { Conflicts } from './conflicts.ts';
import type { EditTarget } from './edit-target.ts';
import { readableLines } from './readable.ts';

/** The entry that names the fields in which the other person's version is to stay. */
export const THEIRS = '_theirs';

export async function renderConflicts(target: EditTarget, { both, theirs }: Conflicts): Promise<VNode> {
  const { t } = target.call;
  const leading = (controls: Conflicts['both']): Set<string | undefined> =>
    new Set(controls.map(({ name }) => boundTo(target, name)[0]));
  const [contested, taken] = [leading(both), leading(theirs)];

  const rows: VNode[] = [];
  for (const control of controlsOf(target).filter(({ name }) => contested.has(name) || taken.has(name))) {
    const { name, field } = control;
    const label = t(field.title || name);
    const lines = await readableLines(control, target.values);
    rows.push(
      <div key={name}>
        <dt>{label}</dt>
        <dd>
          <blockquote>{lines.length > 0 ? lines.join('\n') : <em>{t('Empty')}</em>}</blockquote>
          {contested.has(name) ? (
            <label class="option">
              <input type="checkbox" name={THEIRS} value={name} />
              {t('Keep their “{field}” instead of mine', { field: label })}
            </label>
          ) : (
            <p class="formHelp">{t('You have not changed this, so their version stays.')}</p>
          )}
        </dd>
      </div>,
    );
  }
  return (
    <Notice kind="warning">
      <p>
        <strong>{t('Someone else has saved this item meanwhile. Nothing has been overwritten.')}</strong>{' '}
        {t('This is what they saved. Your changes are in the form below: save again when you are ready.')}
      </p>
      <dl class="conflicts">{rows}</dl>
    </Notice>
  );
}
