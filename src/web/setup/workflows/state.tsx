import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import type { Fields } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { ACCESS_CONTENTS, MODIFY, VIEW } from '../../../security/permissions.ts';
import { stateCounts } from '../../../setup/define-workflow.ts';
import { partNamed, removeState, saveState } from '../../../setup/edit-workflow.ts';
import { Checkbox, ErrorSummary, FormControls, TextInput } from '../../forms/controls.tsx';
import { type Entries, entry, readEntries } from '../../forms/entries.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { faultsOf } from '../../manage/step.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { listed, saved, setupForm } from '../editor-parts.tsx';
import { changesIn, Matrix } from '../permissions/matrix.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { backTo, stateChoices, WORKFLOWS, workflowIn } from './page.ts';

const MEANINGS: Readonly<Record<string, string>> = {
  [VIEW]: msg('Open it, and find it in searches'),
  [MODIFY]: msg('Edit it'),
  [ACCESS_CONTENTS]: msg('Usually the same as View'),
};

/** `entries` and `faults` are those of a refused form. */
export function showState(call: Call, entries?: Entries, faults: readonly string[] = []): Promise<Reply> {
  const { request, segments, t } = call;
  const workflow = workflowIn(call);
  const id = segments[1];
  const state = partNamed(workflow.states, id ?? workflow.initial);
  const isInitial = id === workflow.initial;
  const text = (name: 'title' | 'description'): string | undefined =>
    entries ? entry(entries, name) : id && state[name];
  const managed = Object.values(workflow.states).flatMap(({ permissions }) => Object.keys(permissions));
  const rows = [...new Set([VIEW, MODIFY, ...managed])].map((permission) => ({
    permission,
    ...(state.permissions[permission] ?? { roles: [], acquire: true }),
    detail: MEANINGS[permission] && t(MEANINGS[permission]),
  }));

  return sendSetup(call, WORKFLOWS, {
    title: id ? t('State “{title}”', { title: t(state.title || id) }) : t('Add a state'),
    lead: isInitial ? t('New items start in this state, so it can’t be deleted.') : undefined,
    back: backTo(call, workflow),
    status: entries ? 400 : 200,
    content: (
      <form id="form" method="post" action={request.url}>
        <ErrorSummary t={t} faults={faults.map((fault) => ({ text: fault }))} />
        <div class="form">
          <TextInput name="title" label={t('Title')} value={text('title')} required />
          <TextInput name="description" label={t('Description')} value={text('description')} />
          {!isInitial && (
            <Checkbox name="initial" label={t('New items start here')} checked={Boolean(entries?.initial)} />
          )}
        </div>
        <p class="formHelp">
          {t('Anonymous means everyone. Managers keep their permissions whatever you untick.')}
        </p>
        <Matrix call={call} rows={rows} entries={entries} />
        <FormControls>
          <button type="submit" class="button">
            {id ? t('Save') : t('Add')}
          </button>
          {id && !isInitial && (
            <a class="button quiet" href={setupUrl(call, 'workflow-delete-state', workflow.id, id)}>
              {t('Delete this state')}
            </a>
          )}
        </FormControls>
      </form>
    ),
  });
}

export async function postState(call: Call): Promise<Reply> {
  const workflow = workflowIn(call);
  const entries = await readEntries(call);
  const input = {
    title: entry(entries, 'title').trim(),
    description: entry(entries, 'description') || undefined,
    initial: entry(entries, 'initial') !== '',
    permissions: changesIn(entries),
  };
  try {
    await saveState(call.scope, { workflow: workflow.id, id: call.segments[1] }, input);
    return saved(call, backTo(call, workflow).url);
  } catch (error) {
    return showState(call, entries, faultsOf(call, error));
  }
}

export async function stateDeletionForm(call: Call): Promise<SimpleForm> {
  const { scope, segments, t } = call;
  const workflow = workflowIn(call);
  const id = segments[1] ?? '';
  const name = t(partNamed(workflow.states, id).title || id);
  const count = (await stateCounts(scope, workflow.id)).get(id) ?? 0;
  const arriving = Object.values(workflow.transitions).filter(({ to }) => to === id);
  const successor = field.choice({
    title: msg('Move its items to'),
    description: msg('That state then decides who may see and edit them.'),
    choices: stateChoices(workflow).filter(({ value }) => value !== id),
    required: true,
  });
  const fields: Fields = count > 0 ? { successor } : {};
  const back = backTo(call, workflow);
  return setupForm(call, WORKFLOWS, {
    title: t('Delete the state “{name}”?', { name }),
    lead: t('{count, plural, =0 {No item is in it.} one {# item is in it.} other {# items are in it.}}', {
      count,
    }),
    back,
    above: arriving.length > 0 && (
      <p>
        {t('The transitions that lead to it are deleted too: {titles}.', {
          titles: listed(
            t,
            arriving.map(({ title }) => t(title)),
          ),
        })}
      </p>
    ),
    fields,
    button: t('Delete for good'),
    aside: (
      <a class="button quiet" href={back.url}>
        {t('Cancel')}
      </a>
    ),
    async act(values) {
      await removeState(scope, { workflow: workflow.id, id }, textOf(values.successor));
      return seeOther(call, back.url, t('{name} has been deleted.', { name }));
    },
  });
}
