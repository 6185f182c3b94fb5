import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { addPortlet, assignmentIn, updatePortlet } from '../../../portlets/assign.ts';
import { type PortletType, portletTypeNamed } from '../../../portlets/definitions.ts';
import { type ColumnRef, readColumn } from '../../../portlets/places.ts';
import { readSetting, timeZone } from '../../../site/settings.ts';
import type { PortletAssignment } from '../../../store/item.ts';
import { FormControls } from '../../forms/controls.tsx';
import type { Entries } from '../../forms/entries.ts';
import {
  entriesFor,
  FormProblems,
  type FormState,
  problemsOf,
  readForm,
  renderFields,
  type SchemaForm,
} from '../../forms/schema-form.tsx';
import { sendTask } from '../../manage/task.tsx';
import { seeOther } from '../../messages.ts';
import { headingFor, manageUrl, portletTitle } from './target.ts';

interface PortletForm extends SchemaForm {
  readonly column: ColumnRef;
  readonly type: PortletType;
  /** Undefined while one is being added. */
  readonly assignment: PortletAssignment | undefined;
}

export async function showPortletForm(call: Call, column: ColumnRef): Promise<Reply> {
  const form = await openForm(call, column);
  return sendForm(form, { entries: await entriesFor(form, form.assignment?.settings ?? {}) });
}

export async function savePortlet(call: Call, column: ColumnRef, entries: Entries): Promise<Reply> {
  const { scope, t } = call;
  const form = await openForm(call, column);
  const { assignment, type } = form;
  try {
    const settings = await readForm(form, entries, { all: !assignment });
    if (assignment) await updatePortlet(scope, { ...column, id: assignment.id, settings });
    else await addPortlet(scope, { ...column, type: type.name, settings });
  } catch (error) {
    return sendForm(form, { entries, problems: problemsOf(error) }, 400);
  }
  const message = assignment ? t('Your changes have been saved.') : t('The portlet has been added.');
  return seeOther(call, manageUrl(call, column.place), message);
}

export async function confirmRemoval(call: Call, column: ColumnRef): Promise<Reply> {
  const { scope, request, t } = call;
  const { place, manager } = column;
  const assignment = assignmentIn(await readColumn(scope, column), request.query.get('id') ?? '');
  const back = { url: manageUrl(call, place), title: await headingFor(call, place) };
  return sendTask(call, {
    title: t('Delete the portlet “{title}”?', { title: portletTitle(call, assignment) }),
    template: 'delete-portlet',
    lead: t(
      'It goes from every page that shows it, and its settings are lost. To keep them, hide it instead.',
    ),
    back,
    content: (
      <form method="post" action={manageUrl(call, place, 'delete', { manager, id: assignment.id })}>
        <FormControls>
          <button type="submit" class="button destructive">
            {t('Delete')}
          </button>
          <a href={back.url}>{t('Cancel')}</a>
        </FormControls>
      </form>
    ),
  });
}

async function openForm(call: Call, column: ColumnRef): Promise<PortletForm> {
  const { scope, context, request, segments } = call;
  const present = await readColumn(scope, column);
  const assignment =
    segments[0] === 'edit' ? assignmentIn(present, request.query.get('id') ?? '') : undefined;
  const type = portletTypeNamed(scope.site.registry, assignment?.type ?? request.query.get('type') ?? '');
  const fields = Object.entries(type.fields).map(
    ([name, field]) => [name, { ...field, origin: type.name }] as const,
  );
  return {
    ...{ call, column, type, assignment },
    context: context.item,
    zone: readSetting(scope.site, timeZone),
    sections: [{ id: 'default', title: '', fields }],
  };
}

async function sendForm(form: PortletForm, state: FormState, status = 200): Promise<Reply> {
  const { call, column, type, assignment, sections } = form;
  const { place, manager } = column;
  const { t } = call;
  const back = { url: manageUrl(call, place), title: await headingFor(call, place) };
  const action = assignment
    ? manageUrl(call, place, 'edit', { manager, id: assignment.id })
    : manageUrl(call, place, 'add', { manager, type: type.name });
  const fields = sections.flatMap((section) => section.fields);

  return sendTask(call, {
    title: assignment
      ? t('Edit the portlet “{title}”', { title: portletTitle(call, assignment) })
      : t('Add the portlet “{title}”', { title: t(type.title) }),
    template: 'edit-portlet',
    lead: type.description && t(type.description),
    status,
    back,
    content: (
      <form class="card portlet-form" method="post" action={action} novalidate>
        <FormProblems form={form} state={state} />
        {fields.length > 0 ? (
          await renderFields(form, fields, state)
        ) : (
          <p>{t('This portlet has no settings.')}</p>
        )}
        <FormControls>
          <button type="submit" class="button">
            {assignment ? t('Save') : t('Add')}
          </button>
          <a href={back.url}>{t('Cancel')}</a>
        </FormControls>
      </form>
    ),
  });
}
