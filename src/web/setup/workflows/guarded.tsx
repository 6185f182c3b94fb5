import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import type { Field, Fields } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { MODIFY, permissionPoint } from '../../../security/permissions.ts';
import { partNamed, saveTransition, saveWorklist } from '../../../setup/edit-workflow.ts';
import { allRoles } from '../../../setup/role-map.ts';
import type { Values } from '../../../store/item.ts';
import type { Guard, Workflow } from '../../../workflow/definition.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { textOf } from '../../page.ts';
import { Deletion, saved, setupForm } from '../editor-parts.tsx';
import { names } from '../people/fields.ts';
import { setupUrl } from '../setup-page.tsx';
import { backTo, sourcesOf, stateChoices, WORKFLOWS, workflowIn } from './page.ts';

const TITLE = field.textLine({ title: msg('Title'), required: true });

export function transitionForm(call: Call): SimpleForm {
  const { scope, segments, t } = call;
  const workflow = workflowIn(call);
  const id = segments[1];
  const present = id === undefined ? undefined : partNamed(workflow.transitions, id);
  const back = backTo(call, workflow);
  return setupForm(call, WORKFLOWS, {
    title: present ? t('Transition “{title}”', { title: t(present.title) }) : t('Add a transition'),
    back,
    fields: {
      title: { ...TITLE, description: msg('As the state menu shows it, such as “Publish”.') },
      from: someStates(workflow, msg('From')),
      to: field.choice({
        title: msg('To'),
        description: msg('Without one, the item stays in its state.'),
        choices: stateChoices(workflow),
      }),
      automatic: field.bool({
        title: msg('Automatic'),
        description: msg(
          'It is made as soon as an item enters one of those states and the checks below pass.',
        ),
      }),
      ...guardFields(call, present?.guard),
    },
    values: id ? { ...present, ...present?.guard, from: sourcesOf(workflow, id) } : { permissions: [MODIFY] },
    button: present ? t('Save') : t('Add'),
    below: id && (
      <Deletion
        t={t}
        url={setupUrl(call, 'workflow-delete-transition', workflow.id, id)}
        label={t('Delete this transition')}
      >
        {t('It leaves the state menu. Items stay in their states.')}
      </Deletion>
    ),
    async act(values) {
      await saveTransition(
        scope,
        { workflow: workflow.id, id },
        {
          title: textOf(values.title),
          from: names(values.from),
          to: textOf(values.to) || null,
          automatic: values.automatic === true || undefined,
          guard: guardIn(values, present?.guard),
        },
      );
      return saved(call, back.url);
    },
  });
}

export function worklistForm(call: Call): SimpleForm {
  const { scope, segments, t } = call;
  const workflow = workflowIn(call);
  const id = segments[1];
  const present = id === undefined ? undefined : partNamed(workflow.worklists ?? {}, id);
  const back = backTo(call, workflow);
  return setupForm(call, WORKFLOWS, {
    title: present ? t('Worklist “{title}”', { title: t(present.title) }) : t('Add a worklist'),
    lead: t('A worklist shows people the items that wait for them.'),
    back,
    fields: {
      title: TITLE,
      states: { ...someStates(workflow, msg('Items in these states')), required: true },
      ...guardFields(call, present?.guard),
    },
    values: { ...present, ...present?.guard },
    button: present ? t('Save') : t('Add'),
    below: id && (
      <Deletion
        t={t}
        url={setupUrl(call, 'workflow-delete-worklist', workflow.id, id)}
        label={t('Delete this worklist')}
      >
        {t('Items stay in their states.')}
      </Deletion>
    ),
    async act(values) {
      const input = {
        title: textOf(values.title),
        states: names(values.states),
        guard: guardIn(values, present?.guard),
      };
      await saveWorklist(scope, { workflow: workflow.id, id }, input);
      return saved(call, back.url);
    },
  });
}

function someStates(workflow: Workflow, title: string): Field {
  return field.list(field.choice({ choices: stateChoices(workflow) }), { title });
}

/** What the guard names stays on offer, even where the site no longer has it. */
function guardFields({ scope: { site } }: Call, { permissions = [], roles = [] }: Guard = {}): Fields {
  const someOf = (choices: readonly string[], title: string): Field =>
    field.list(field.choice({ choices: [...new Set(choices)].sort() }), {
      title,
      description: msg('With none chosen, this is not checked.'),
    });
  const known = site.registry.all(permissionPoint).map(({ name }) => name);
  return {
    permissions: someOf([...known, ...permissions], msg('Needs one of these permissions')),
    roles: someOf([...allRoles(site), ...roles], msg('Needs one of these roles')),
    expression: field.textLine({
      title: msg('Needs this expression to be true'),
      description: msg('For example, context/Description asks for a summary.'),
    }),
  };
}

function guardIn({ permissions, roles, expression }: Values, present?: Guard): Guard {
  const chosen = (value: unknown): string[] | undefined =>
    names(value).length > 0 ? names(value) : undefined;
  return {
    ...present,
    permissions: chosen(permissions),
    roles: chosen(roles),
    expression: textOf(expression).trim() || undefined,
  };
}
