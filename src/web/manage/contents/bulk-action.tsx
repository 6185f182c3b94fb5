import type { VNode } from 'preact';
import { findItems } from '../../../catalog/search.ts';
import { BulkRefusal, type Refusal, viewableItems } from '../../../content/bulk.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError, ValidationError } from '../../../kernel/errors.ts';
import { LIMITS } from '../../../kernel/limits.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { FOLDERISH } from '../../../schema/content-type.ts';
import type { Item } from '../../../store/item.ts';
import { type Entries, entry, entryList, readEntries } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { Notice } from '../../parts/notice.tsx';
import { backToItem, faultsOf, type Step, sendStep } from '../step.tsx';
import { LIST_CONTENTS, listingUrl, queryOf } from './listing.ts';

/** What an action is to be done to. */
export interface Job {
  readonly call: Call;
  readonly items: readonly Item[];
  /** Of the action's own form. Undefined until that has been sent. */
  readonly entries?: Entries;
  readonly back: Step['back'];
}

/** Something to do to the selected items of a folder, or to one item from its toolbar. */
export interface BulkAction {
  /** Whether it shows its form first. Otherwise the form appears only after a refusal. */
  readonly asks: boolean;
  describe(job: Job): Omit<Step, 'back'> | Promise<Omit<Step, 'back'>>;
  /** Does it to all, or throws. */
  act(job: Job & { readonly entries: Entries }): Promise<Reply>;
}

export function selectionView(name: string, action: BulkAction): Route {
  const handle = async (call: Call): Promise<Reply> => {
    const entries = await readEntries(call);
    const back = { url: listingUrl(call), title: titleOf(call.context.item) };
    let items: Item[];
    try {
      items = await selected(call, entries);
    } catch (error) {
      return seeOther(call, back.url, { kind: 'error', text: faultsOf(call, error).join(' ') });
    }
    return carryOut(name, action, { call, items, back }, entries);
  };
  return { name, method: 'POST', for: FOLDERISH, permission: LIST_CONTENTS, handle };
}

export function itemViews(route: Pick<Route, 'name' | 'permission'>, action: BulkAction): Route[] {
  const jobOf = (call: Call): Job => ({ call, items: [call.context.item], back: backToItem(call) });
  const post: Route = {
    ...route,
    method: 'POST',
    handle: async (call) => carryOut(route.name, action, jobOf(call), await readEntries(call)),
  };
  if (!action.asks) return [post];
  return [{ ...route, method: 'GET', handle: (call) => ask(route.name, action, jobOf(call)) }, post];
}

/** After a refusal the form comes back, names each refused item, and offers to leave those out. */
export async function carryOut(name: string, action: BulkAction, job: Job, entries: Entries): Promise<Reply> {
  if (action.asks && !entry(entries, 'form.submitted')) return ask(name, action, job);
  const skipped = new Set(entryList(entries, 'skip'));
  const items = job.items.filter(({ uid }) => !skipped.has(uid));
  try {
    return await action.act({ ...job, items, entries });
  } catch (error) {
    const problem =
      error instanceof BulkRefusal ? { refusals: error.refusals } : { faults: faultsOf(job.call, error) };
    return ask(name, action, { ...job, items, entries }, problem);
  }
}

async function ask(
  name: string,
  action: BulkAction,
  job: Job,
  problem?: { refusals?: readonly Refusal[]; faults?: readonly string[] },
): Promise<Reply> {
  const { call, items, back } = job;
  const step = await action.describe(job);
  const fields = (
    <>
      <input type="hidden" name="form.submitted" value="1" />
      {items.map(({ uid }) => (
        <input key={uid} type="hidden" name="uid" value={uid} />
      ))}
      {problem?.refusals && <Refusals job={job} refusals={problem.refusals} />}
      {step.fields}
    </>
  );
  return sendStep(
    call,
    name,
    { ...step, back, fields },
    { faults: problem?.faults, status: problem ? 400 : 200 },
  );
}

function Refusals({ job: { call, items }, refusals }: { job: Job; refusals: readonly Refusal[] }): VNode {
  const { t } = call;
  const hasOthers = refusals.length < items.length;
  return (
    <Notice kind="error">
      <p>
        <strong>
          {t('Nothing was changed, because {count, plural, one {# item was} other {# items were}} refused.', {
            count: refusals.length,
          })}
        </strong>
      </p>
      <ul class="refusals">
        {refusals.map(({ item, error }) => (
          <li key={item.uid}>
            <strong>{titleOf(item)}</strong>: {reasonOf(call, error)}
            {hasOthers && (
              <label class="option">
                <input type="checkbox" name="skip" value={item.uid} />
                {t('Leave “{title}” out', { title: titleOf(item) })}
              </label>
            )}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function reasonOf(call: Call, error: PleachError): string {
  if (error instanceof ValidationError) return faultsOf(call, error).join(' ');
  return error.code === 'Unauthorized' ? call.t('You are not allowed to do this.') : call.t(error.message);
}

async function selected(call: Call, entries: Entries): Promise<Item[]> {
  const { scope, t } = call;
  const refuse = (message: string): never => {
    throw new PleachError('BadRequest', message);
  };
  const most = LIMITS.batchSize;
  const uids = new Set(entryList(entries, 'uid'));
  const all = entry(entries, 'all');
  if (Math.max(uids.size, Number(all)) > most)
    refuse(t('Select at most {count, number} items at once.', { count: most }));

  const items = all
    ? await findItems(scope, queryOf(call), { size: most, includeInactive: true })
    : await viewableItems(scope, [...uids]);
  if (items.length !== (all ? Number(all) : uids.size))
    refuse(t('The folder has changed meanwhile, so nothing was done. Select the items again.'));
  if (items.length === 0) refuse(t('Select some items first.'));
  return items;
}
