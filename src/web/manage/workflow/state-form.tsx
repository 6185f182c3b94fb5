import type { ComponentChildren } from 'preact';
import { transitionItem } from '../../../content/transition.ts';
import { cancelSchedule, scheduleOf, scheduleTransition } from '../../../history/schedule.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import { parseInstant } from '../../../kernel/time.ts';
import { msg } from '../../../kernel/translator.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { typeOf } from '../../../schema/content-type.ts';
import type { Field } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { can, canReadField, canWriteField, notAllowed } from '../../../security/check.ts';
import { MODIFY, VIEW } from '../../../security/permissions.ts';
import { readSetting, timeZone } from '../../../site/settings.ts';
import { workflowOf } from '../../../workflow/binding.ts';
import { offeredTransitions } from '../../../workflow/status.ts';
import { FormControls } from '../../forms/controls.tsx';
import { type Entries, entry, readEntries } from '../../forms/entries.ts';
import { FieldGroup } from '../../forms/field.tsx';
import {
  entriesFor,
  FormProblems,
  type FormState,
  problemsOf,
  readForm,
  renderFields,
  type SchemaForm,
} from '../../forms/schema-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { formatWhen } from '../../parts/dates.tsx';
import { Notice } from '../../parts/notice.tsx';
import { Empty, sendTask } from '../task.tsx';
import { StateBadge, stateTitle } from './state-badge.tsx';
import { renderStateHistory } from './state-history.tsx';
import { stateFormUrl } from './state-menu.tsx';

/** Each transition's guard decides who may make it. */
export const stateViews: readonly Route[] = [
  { name: 'content_status_history', method: 'GET', permission: VIEW, handle: open },
  { name: 'content_status_history', method: 'POST', permission: VIEW, handle: send },
];

const COMMENT = field.text({ title: msg('Comment (optional)') });
const SCHEDULED = field.datetime({
  title: msg('Not before'),
  description: msg('Until then the item keeps its state. Leave this empty to change it now.'),
});
const CHILDREN = field.bool({ title: msg('Also change the items inside') });

async function open(call: Call): Promise<Reply> {
  return show(call, { entries: await entriesFor(formOf(call), call.context.item.values) });
}

async function send(call: Call): Promise<Reply> {
  const entries = await readEntries(call);
  try {
    return await act(call, entries);
  } catch (error) {
    // The toolbar's menu sends only some of the fields.
    const opened = await entriesFor(formOf(call), call.context.item.values);
    return show(call, { entries: { ...opened, ...entries }, problems: problemsOf(error) });
  }
}

async function act(call: Call, entries: Entries): Promise<Reply> {
  const { scope, context, t } = call;
  const { item } = context;
  if (entry(entries, '_action') === 'unschedule') {
    await cancelSchedule(scope, { item });
    return seeOther(call, stateFormUrl(call), t('The scheduled change has been cancelled.'));
  }

  const form = formOf(call);
  const { comment, scheduled, include_children: includeChildren, ...dates } = await readForm(form, entries);
  const step = { item, transition: entry(entries, 'workflow_action'), comment: textOf(comment) };
  if (step.transition === '') refuse(msg('Choose what should happen to the item.'));
  if (!scheduled) {
    const { context: changed } = await transitionItem(scope, {
      ...step,
      ...dates,
      includeChildren: includeChildren === true,
    });
    const url = can(scope, VIEW, changed.item) ? pageUrlOf(scope, changed.item) : scope.address.url;
    return seeOther(call, url, t('The state is now “{state}”.', { state: stateTitle(call, changed.item) }));
  }

  if (includeChildren || Object.keys(dates).length > 0)
    refuse(msg('A scheduled transition takes only a comment.'));
  const at =
    parseInstant(textOf(scheduled), form.zone) ?? refuse(msg('Give the day and the time of the change.'));
  await scheduleTransition(scope, { ...step, at });
  return seeOther(call, stateFormUrl(call), t('The change has been scheduled.'));
}

function formOf(call: Call): SchemaForm {
  const { scope, context } = call;
  const { item } = context;
  const { fields } = typeOf(scope.site.registry, item);
  const dates = ['effective', 'expires'].flatMap((name): [string, Field][] => {
    const date = own(fields, name);
    return date && canReadField(scope, date, item) && canWriteField(scope, date, item) ? [[name, date]] : [];
  });
  const asked = Object.entries({
    comment: COMMENT,
    scheduled: SCHEDULED,
    ...(item.hasChildren && { include_children: CHILDREN }),
  });
  const sections = [
    { id: 'default', title: '', fields: asked },
    { id: 'dates', title: '', fields: dates },
  ];
  return { call, context: item, zone: readSetting(scope.site, timeZone), sections };
}

async function show(call: Call, state: FormState): Promise<Reply> {
  const { scope, context, t } = call;
  const { item } = context;
  const canChange = offeredTransitions(scope, context).length > 0;
  if (!canChange && !can(scope, MODIFY, item)) throw notAllowed(MODIFY);

  return sendTask(call, {
    title: t('State'),
    template: 'content_status_history',
    status: state.problems ? 400 : 200,
    back: { url: pageUrlOf(scope, item), title: titleOf(item) },
    actions: <StateBadge call={call} item={item} />,
    content: (
      <>
        {await renderSchedule(call)}
        <FormProblems form={formOf(call)} state={state} />
        {canChange ? (
          await renderForm(call, state)
        ) : (
          <Empty>{t("You can't change this item's state.")}</Empty>
        )}
        {await renderStateHistory(call)}
      </>
    ),
  });
}

async function renderForm(call: Call, state: FormState): Promise<ComponentChildren> {
  const { scope, context, t } = call;
  const form = formOf(call);
  const [asked, dates] = form.sections;
  const chosen = entry(state.entries, 'workflow_action');
  return (
    <form id="form" class="form" method="post" action={stateFormUrl(call)}>
      <FieldGroup name="workflow_action" label={t('What should happen?')} required>
        {offeredTransitions(scope, context).map(({ id, title }) => (
          <label key={id} class="option">
            <input type="radio" name="workflow_action" value={id} checked={id === chosen} required />
            {t(title)}
          </label>
        ))}
      </FieldGroup>
      {await renderFields(form, asked?.fields ?? [], state)}
      {dates && dates.fields.length > 0 && (
        <details class="fieldset" open={state.problems !== undefined}>
          <summary>{t('Dates')}</summary>
          {await renderFields(form, dates.fields, state)}
        </details>
      )}
      <FormControls>
        <button type="submit" class="button">
          {t('Save')}
        </button>
      </FormControls>
    </form>
  );
}

async function renderSchedule(call: Call): Promise<ComponentChildren> {
  const { scope, context, t } = call;
  const schedule = await scheduleOf(scope, context);
  if (!schedule) return undefined;
  const { transition, at, failure } = schedule;
  const values = {
    step: t(own(workflowOf(scope.site, context.item)?.transitions, transition)?.title ?? transition),
    time: formatWhen({ call, start: at, withTime: true }),
  };
  return (
    <Notice kind={failure ? 'error' : 'info'}>
      <p>
        {failure
          ? `${t('“{step}” failed on {time}.', values)} ${t(failure)}`
          : t('“{step}” is scheduled for {time}.', values)}
      </p>
      <form method="post" action={stateFormUrl(call)}>
        <button type="submit" name="_action" value="unschedule" class="small">
          {failure ? t('Dismiss') : t('Cancel the scheduled change')}
        </button>
      </form>
    </Notice>
  );
}

function refuse(message: string): never {
  throw new PleachError('BadRequest', message);
}
