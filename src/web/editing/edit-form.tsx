import type { ComponentChildren, VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { FormSection } from '../../schema/form-layout.ts';
import { FormProblems, type FormState, renderFields } from '../forms/schema-form.tsx';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';
import { type EditNotices, renderEditNotices } from './edit-notices.tsx';
import type { EditTarget } from './edit-target.ts';

type EditState = FormState & EditNotices;

/** The first tab and the blocks are the page's own stuff. The other tabs stand beside them, folded. */
export async function showEditForm(target: EditTarget, state: EditState, status = 200): Promise<Reply> {
  const { call, heading, sections } = target;
  const isMain = ({ id, fields }: FormSection): boolean =>
    id === 'default' || fields.some(([, field]) => field.holds === 'blocks');
  const main = sections.filter(isMain).flatMap(({ fields }) => fields);
  const side: ComponentChildren[] = [];
  for (const section of sections.filter((each) => !isMain(each))) {
    side.push(await renderSection(target, section, state));
  }

  return sendScreen(call, {
    title: heading,
    template: target.newType ? 'add' : 'edit',
    purpose: 'task',
    status,
    content: (
      <form
        id="form"
        class="edit-form"
        method="post"
        action={target.url}
        enctype="multipart/form-data"
        novalidate
      >
        <ActionBar target={target} />
        <div class="edit-notices">
          {await renderEditNotices(target, state)}
          <FormProblems form={target} state={state} />
        </div>
        <div class="edit-main">{await renderFields(target, main, state)}</div>
        <div class="edit-side">{side}</div>
      </form>
    ),
  });
}

/** Save comes first in the source, so that Enter presses it. */
function ActionBar({ target: { call, heading } }: { target: EditTarget }): VNode {
  return (
    <div class="edit-actions">
      <FirstHeading>{heading}</FirstHeading>
      <button type="submit" name="_action" value="save" class="button">
        {call.t('Save')}
      </button>
      <button type="submit" name="_action" value="draft">
        {call.t('Keep as draft')}
      </button>
      <button type="submit" name="_action" value="cancel">
        {call.t('Cancel')}
      </button>
    </div>
  );
}

async function renderSection(target: EditTarget, section: FormSection, state: EditState): Promise<VNode> {
  const needsAttention = section.fields.some(
    ([name, field]) => field.required || state.problems?.some((problem) => problem.field === name),
  );
  return (
    <details id={`fieldset-${section.id}`} class="fieldset" open={needsAttention}>
      <summary>{target.call.t(section.title)}</summary>
      {await renderFields(target, section.fields, state)}
    </details>
  );
}
