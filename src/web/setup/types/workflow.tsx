import type { Call } from '../../../http/route.ts';
import { own } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { field } from '../../../schema/field-builders.ts';
import { changeWorkflow, NO_STATE, proposeMapping } from '../../../setup/change-workflow.ts';
import { existingWorkflow } from '../../../setup/define-workflow.ts';
import { workflowOf } from '../../../workflow/binding.ts';
import { workflowPoint } from '../../../workflow/definition.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { saved, setupForm } from '../editor-parts.tsx';
import { setupUrl } from '../setup-page.tsx';
import { backTo, stateChoices } from '../workflows/page.ts';
import { TYPES, TypeTabs, typeIn } from './page.tsx';

/** Asks for the workflow, and with that in the query, where the items go. An empty one is none. */
export function workflowForm(call: Call): SimpleForm | Promise<SimpleForm> {
  const chosen = call.request.query.get('workflow');
  return chosen === null ? choiceForm(call) : mappingForm(call, chosen);
}

function choiceForm(call: Call): SimpleForm {
  const { scope, request, t } = call;
  const type = typeIn(call);
  const present = workflowOf(scope.site, { type: type.id });
  const choices = scope.site.registry.all(workflowPoint).map(({ id, title }) => ({ value: id, title }));
  return setupForm(call, TYPES, {
    title: t(type.title),
    above: <TypeTabs call={call} current="type-workflow" />,
    fields: {
      workflow: field.choice({
        title: msg('Workflow'),
        description: msg('Without one, an item can be seen by whoever may see its folder.'),
        widget: 'radio',
        choices,
      }),
    },
    values: { workflow: present?.id },
    button: t('Continue'),
    aside: present && (
      <a href={backTo(call, present).url}>{t('Show “{title}”', { title: t(present.title) })}</a>
    ),
    act: async ({ workflow }) =>
      seeOther(call, `${request.url}?workflow=${encodeURIComponent(textOf(workflow))}`),
  });
}

async function mappingForm(call: Call, chosen: string): Promise<SimpleForm> {
  const { scope, t } = call;
  const type = typeIn(call);
  const present = workflowOf(scope.site, { type: type.id });
  const next = chosen ? existingWorkflow(scope.site, chosen) : undefined;
  const choices = next ? stateChoices(next) : [{ value: NO_STATE, title: msg('No state') }];
  const groups = (await proposeMapping(scope, type.id, next)).map(({ from, to, count }) => {
    const state = from === null ? t('No state') : t(own(present?.states, from)?.title || from);
    const title = t('{state} ({count, plural, one {# item} other {# items}}) becomes', { state, count });
    const description =
      to === undefined ? msg('Whatever you choose, more people may see these items.') : undefined;
    const old = from ?? NO_STATE;
    const control = field.choice({ title, description, choices, required: true });
    return { old, name: `state_${old}`, control, proposal: to === null ? NO_STATE : to };
  });
  const back = { url: setupUrl(call, 'type-workflow', type.id), title: t(type.title) };

  return setupForm(call, TYPES, {
    title: next ? t('Change to “{title}”', { title: t(next.title) }) : t('Change to no workflow'),
    lead:
      groups.length > 0
        ? t('Say where the existing items go. The proposed states show them to nobody new.')
        : t('There are no items of this type yet.'),
    back,
    fields: Object.fromEntries(groups.map(({ name, control }) => [name, control])),
    values: Object.fromEntries(groups.map(({ name, proposal }) => [name, proposal])),
    button: t('Change the workflow'),
    async act(values) {
      const states = Object.fromEntries(groups.map(({ old, name }) => [old, textOf(values[name])]));
      await changeWorkflow(scope, { type: type.id, workflow: next?.id ?? null, states });
      return saved(call, back.url);
    },
  });
}
