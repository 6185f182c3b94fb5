import type { ComponentChildren } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { problemText } from '../../schema/fault.ts';
import { urlOf } from '../../site/address.ts';
import { ErrorSummary, FormControls } from '../forms/controls.tsx';
import { type Entries, readEntries } from '../forms/entries.ts';
import { problemsOf } from '../forms/schema-form.tsx';
import { sendTask, type Task } from './task.tsx';

/** A screen that asks before it does one thing. All text has been translated. */
export interface Step extends Pick<Task, 'title' | 'lead'> {
  /** Where Cancel leads too. */
  readonly back: NonNullable<Task['back']>;
  /** Stands above the form. */
  readonly above?: ComponentChildren;
  readonly fields?: ComponentChildren;
  /** Without it, there is nothing to go on with. */
  readonly button?: string;
  readonly isDestructive?: boolean;
}

/** `entries` are those of a refused form. */
type Describe = (call: Call, entries?: Entries) => Step | Promise<Step>;

/** GET asks and POST acts. A refusal that the user can mend brings the form back. */
export function stepViews(
  route: Pick<Route, 'name' | 'permission' | 'for'>,
  describe: Describe,
  act: (call: Call, entries: Entries) => Promise<Reply>,
): Route[] {
  const send = async (call: Call): Promise<Reply> => {
    const entries = await readEntries(call);
    try {
      return await act(call, entries);
    } catch (error) {
      const faults = faultsOf(call, error);
      return sendStep(call, route.name, await describe(call, entries), { faults, status: 400 });
    }
  };
  return [
    { ...route, method: 'GET', handle: async (call) => sendStep(call, route.name, await describe(call)) },
    { ...route, method: 'POST', handle: send },
  ];
}

export function sendStep(
  call: Call,
  template: string,
  { above, fields, button, isDestructive, ...task }: Step,
  { faults = [], status = 200 }: { faults?: readonly string[]; status?: number } = {},
): Promise<Reply> {
  const { request, t } = call;
  const action = request.queryString ? `${request.url}?${request.queryString}` : request.url;
  const content = (
    <div class="step">
      <ErrorSummary t={t} faults={faults.map((text) => ({ text }))} />
      {above}
      <form id="form" class="form" method="post" action={action}>
        {fields}
        <FormControls>
          {button && (
            <button type="submit" class={isDestructive ? 'button destructive' : 'button'}>
              {button}
            </button>
          )}
          <a class="button quiet" href={task.back.url}>
            {button ? t('Cancel') : t('Back')}
          </a>
        </FormControls>
      </form>
    </div>
  );
  return sendTask(call, { ...task, template, status, content });
}

/** What to say about a refusal that the user can mend. Any other error is thrown on. */
export function faultsOf({ t }: Call, error: unknown): string[] {
  return problemsOf(error).map((problem) => problemText(t, problem));
}

export function backToItem({ scope, context: { item } }: Call): Step['back'] {
  return { url: pageUrlOf(scope, item), title: titleOf(item) };
}

export function viewUrl({ scope, context }: Call, view: string): string {
  return `${urlOf(scope.address, context.item.path)}/${view}`;
}
