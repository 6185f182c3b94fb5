import type { ComponentChildren, VNode } from 'preact';
import { findDraft } from '../../drafts/drafts.ts';
import type { Reply } from '../../http/reply.ts';
import type { FormSection } from '../../schema/form-layout.ts';
import { readSetting, timeZone } from '../../site/settings.ts';
import { FormProblems, type FormState, isTouched, renderFields } from '../forms/schema-form.tsx';
import { sendScreen } from '../frame/send-screen.tsx';
import { Icon } from '../manage/task.tsx';
import { FirstHeading } from '../parts/heading.tsx';
import { BesidePane, LanguageButtons } from './beside.tsx';
import { takesLock } from './edit-lock.ts';
import { type EditNotices, renderEditNotices } from './edit-notices.tsx';
import { type EditTarget, withQuery } from './edit-target.ts';
import { hasChanges } from './form-draft.ts';

type EditState = FormState & EditNotices;

/** The first tab and the blocks are the page's own stuff. The other tabs stand beside them, folded. */
export async function showEditForm(target: EditTarget, state: EditState, status = 200): Promise<Reply> {
  const { call, heading, sections } = target;
  const isMain = ({ id, fields }: FormSection): boolean =>
    id === 'default' || fields.some(([, field]) => field.holds === 'blocks');
  const fields = sections.filter(isMain).flatMap((section) => section.fields);
  // The note is about the whole change, so it doesn't belong between the title and the text.
  const note = fields.filter(([name]) => name === 'changeNote');
  const main = fields.filter((each) => !note.includes(each));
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
        autocomplete="off"
        novalidate
        data-editing={await scriptOptions(target, state)}
      >
        <ActionBar target={target} />
        <div class="edit-notices">
          {await renderEditNotices(target, state)}
          <FormProblems form={target} state={state} />
        </div>
        <div class="edit-main">{await renderFields(target, main, state)}</div>
        <div class="edit-side">
          <LanguageButtons target={target} />
          {side}
          {await renderFields(target, note, state)}
        </div>
        <BesidePane target={target} />
      </form>
    ),
  });
}

/** What client/manage/editing needs. A visitor who may edit has no drafts, and so no use for it. */
async function scriptOptions(target: EditTarget, { entries }: EditState): Promise<string | undefined> {
  const { scope } = target.call;
  if (scope.actor.id === null) return undefined;
  return JSON.stringify({
    key: [target.context.uid, target.newType, target.translationOf].filter(Boolean).join(' '),
    draftTime: (await findDraft(scope, target))?.modified,
    hasChanges: hasChanges(target, entries),
    takesLock: takesLock(target),
    previewUrl: withQuery(target.url, { preview: 'frame' }),
    siteZone: readSetting(scope.site, timeZone),
  });
}

/** Save comes first in the source, so that Enter presses it. */
function ActionBar({ target: { call, heading } }: { target: EditTarget }): VNode {
  return (
    <div class="edit-actions">
      <FirstHeading>{heading}</FirstHeading>
      <p class="edit-status" />
      <button type="submit" name="_action" value="save" class="button">
        {call.t('Save')}
      </button>
      {call.scope.actor.id !== null && (
        <>
          <button type="submit" name="_action" value="preview">
            <Icon name="eye" />
            {call.t('Preview')}
          </button>
          <button type="submit" name="_action" value="draft">
            {call.t('Keep as draft')}
          </button>
        </>
      )}
      <button type="submit" name="_action" value="cancel">
        {call.t('Cancel')}
      </button>
    </div>
  );
}

async function renderSection(target: EditTarget, section: FormSection, state: EditState): Promise<VNode> {
  const needsAttention = section.fields.some(
    ([name, field]) =>
      field.required ||
      isTouched(state.entries, name) ||
      state.problems?.some((problem) => problem.field === name),
  );
  return (
    <details id={`fieldset-${section.id}`} class="fieldset" open={needsAttention}>
      <summary>{target.call.t(section.title)}</summary>
      {await renderFields(target, section.fields, state)}
    </details>
  );
}
