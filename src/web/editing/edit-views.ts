import { discardDraft, findDraft } from '../../drafts/drafts.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { listChoices, PleachError } from '../../kernel/errors.ts';
import { own } from '../../kernel/json.ts';
import { ADD_CONTENT, MODIFY } from '../../security/permissions.ts';
import { entry, readEntries } from '../forms/entries.ts';
import { entriesFor, withTouched } from '../forms/schema-form.tsx';
import { seeOther } from '../messages.ts';
import { type Action, BACKGROUND_ACTIONS } from './background.ts';
import { conflictsOf } from './conflicts.ts';
import { showEditForm } from './edit-form.tsx';
import { holdLock, takeOverLock } from './edit-lock.ts';
import { type EditTarget, targetOfAdd, targetOfEdit, withQuery } from './edit-target.ts';
import { closeForm, formIdOf, hasChanges, keepDraft } from './form-draft.ts';
import { showPreview } from './preview.tsx';
import { save } from './save.ts';

export const editViews: readonly Route[] = [
  ...formRoutes({ name: 'edit', permission: MODIFY }, targetOfEdit),
  ...formRoutes({ name: '++add++', permission: ADD_CONTENT, segments: 1 }, targetOfAdd),
];

const discard: Action = async (target, typed) => {
  await closeForm(target, typed);
  return seeOther(target.call, target.returnUrl);
};

/** By the value of the button that was pressed. */
const ACTIONS: Readonly<Record<string, Action>> = {
  ...BACKGROUND_ACTIONS,
  save,
  discard,
  async draft(target, typed) {
    await keepDraft(target, typed);
    await holdLock(target);
    return seeOther(target.call, target.url);
  },
  async preview(target, typed) {
    await keepDraft(target, typed);
    await holdLock(target);
    return seeOther(target.call, withQuery(target.url, { preview: 'page' }));
  },
  async 'take-over'(target, typed) {
    await keepDraft(target, typed);
    await takeOverLock(target);
    return seeOther(target.call, target.url);
  },
  async revert(target, typed) {
    await discardDraft(target.call.scope, target, formIdOf(typed));
    return seeOther(target.call, target.url, target.call.t('The draft has been discarded.'));
  },
  async cancel(target, typed) {
    if (!hasChanges(target, typed)) return discard(target, typed);
    await keepDraft(target, typed);
    return showEditForm(target, { entries: typed, asksToDiscard: true });
  },
};

function formRoutes(
  route: Omit<Route, 'method' | 'handle'>,
  targetOf: (call: Call) => Promise<EditTarget>,
): Route[] {
  return [
    { ...route, method: 'GET', handle: async (call) => uncached(await open(await targetOf(call))) },
    { ...route, method: 'POST', handle: async (call) => act(await targetOf(call)) },
  ];
}

async function open(target: EditTarget): Promise<Reply> {
  const { scope, request } = target.call;
  const stored = await entriesFor(target, target.values);
  const draft = await findDraft(scope, target);
  const entries = withTouched(target, stored, draft?.entries ?? {});

  const preview = request.query.get('preview');
  if (preview !== null) return showPreview(target, entries, { framed: preview === 'frame' });
  if (!draft || !hasChanges(target, entries)) return showEditForm(target, { entries: stored });
  const conflicts = target.newType ? undefined : conflictsOf(target, stored, draft.entries);
  return showEditForm(target, { entries, draftTime: draft.modified, conflicts });
}

async function act(target: EditTarget): Promise<Reply> {
  const typed = await readEntries(target.call);
  const name = entry(typed, '_action') || 'save';
  const action = own(ACTIONS, name);
  if (action) return action(target, typed);
  throw new PleachError(
    'BadRequest',
    `The form can't '${name}'. It can: ${listChoices(Object.keys(ACTIONS))}.`,
  );
}

/** Going back must show the draft as it is now, not the form as it first came. */
function uncached({ body, status, headers }: Reply): Reply {
  return new Reply(body, { status, headers: { ...headers, 'cache-control': 'no-store' } });
}
