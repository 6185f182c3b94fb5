import { locate } from '../../content/locate.ts';
import { findDraft, isFormClosed } from '../../drafts/drafts.ts';
import { recurrenceFault } from '../../events/recurrence.ts';
import { inZone, seriesOf } from '../../events/series.ts';
import { zoneOf } from '../../events/timing.ts';
import { Reply } from '../../http/reply.ts';
import { PleachError } from '../../kernel/errors.ts';
import { parseInstant } from '../../kernel/time.ts';
import { transact } from '../../site/scope.ts';
import { toHtml } from '../contained.tsx';
import { type Entries, entry } from '../forms/entries.ts';
import { formatWhen } from '../parts/dates.tsx';
import { holdLock, releaseLock } from './edit-lock.ts';
import type { EditTarget } from './edit-target.ts';
import { formIdOf, keepDraft } from './form-draft.ts';
import { renderLockNotice } from './lock-notice.tsx';

export type Action = (target: EditTarget, typed: Entries) => Promise<Reply>;

const DATES_SHOWN = 6;

/** What the form's script asks while it is open, by the entry `_action`. */
export const BACKGROUND_ACTIONS: Readonly<Record<string, Action>> = {
  autosave: whileOpen(keepDraft),
  hold: whileOpen(holdLock),
  leave: whileOpen(releaseLock),
  /** Entries that a browser couldn't send at the time. They don't replace a draft that has been made since. */
  recover: whileOpen(async (target, typed) => {
    const draft = await findDraft(target.call.scope, target);
    const isKnown =
      draft &&
      (formIdOf(draft.entries) === formIdOf(typed) || `${draft.modified}` === entry(typed, '_draft'));
    if (draft && !isKnown) throw new PleachError('Conflict', 'Another draft has been kept since.');
    await keepDraft(target, typed);
  }),
  upload: async (_target, typed) => Reply.json({ receipt: entry(typed, '_file') }),
  dates: async (target, typed) => Reply.json(nextDates(target, typed)),
};

/** The check and the work share a transaction, so a request that is late can't undo a Save or a Cancel. */
function whileOpen(work: (target: EditTarget, typed: Entries) => Promise<void>): Action {
  return (target, typed) =>
    transact(target.call.scope, async (scope) => {
      if (entry(typed, '_user') !== scope.actor.id) {
        throw new PleachError('Unauthorized', 'This form was opened with another login.');
      }
      if (await isFormClosed(scope, target, formIdOf(typed))) return Reply.json({ closed: true });

      const call = { ...target.call, scope };
      await work({ ...target, call }, typed);
      if (target.newType !== undefined) return Reply.json({});
      const context = await locate(scope, target.context);
      return Reply.json({ lock: toHtml(await renderLockNotice({ ...call, context }, { inForm: true })) });
    });
}

function nextDates({ call }: EditTarget, typed: Entries): object {
  const { site } = call.scope;
  const zone = zoneOf(site, { timezone: entry(typed, 'timezone') });
  const recurrence = entry(typed, 'recurrence');
  const fault = recurrenceFault(recurrence);
  const start = parseInstant(entry(typed, 'start'), zone);
  if (fault || start === undefined) return { fault, dates: [] };

  const all = seriesOf({ start, end: start, zone, wholeDay: false, recurrence })?.occurrences ?? [];
  const coming = all.filter((each) => each.start >= site.instance.now());
  const dates = (coming.length > 0 ? coming : all).slice(0, DATES_SHOWN).map((each) => ({
    day: inZone(each.start, zone).toPlainDate().toString(),
    label: formatWhen({ call, start: each.start, zone }),
  }));
  return { dates };
}
