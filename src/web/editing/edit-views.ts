import { discardDraft, findDraft } from '../../drafts/drafts.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { listChoices, PleachError } from '../../kernel/errors.ts';
import { own } from '../../kernel/json.ts';
import { ADD_CONTENT, MODIFY } from '../../security/permissions.ts';
import { type Entries, entry, readEntries } from '../forms/entries.ts';
import { controlsOf, entriesFor, fingerprint, withTouched } from '../forms/schema-form.tsx';
import { seeOther } from '../messages.ts';
import { conflictsOf } from './conflicts.ts';
import { showEditForm } from './edit-form.tsx';
import { holdLock, releaseLock } from './edit-lock.ts';
import { type EditTarget, targetOfAdd, targetOfEdit } from './edit-target.ts';
import { keepDraft, save } from './save.ts';

export const editViews: readonly Route[] = [
  ...formRoutes({ name: 'edit', permission: MODIFY }, targetOfEdit),
  ...formRoutes({ name: '++add++', permission: ADD_CONTENT, segments: 1 }, targetOfAdd),
];

/** By the value of the button that was pressed. */
const ACTIONS: Readonly<Record<string, (target: EditTarget, typed: Entries) => Promise<Reply>>> = {
  save,
  async draft(target, typed) {
    await keepDraft(target, typed);
    await holdLock(target);
    return seeOther(target.call, target.url);
  },
  async cancel(target) {
    await discardDraft(target.call.scope, target);
    await releaseLock(target);
    return seeOther(target.call, target.returnUrl);
  },
};

function formRoutes(route: Omit<Route, 'method' | 'handle'>, targetOf: (call: Call) => EditTarget): Route[] {
  return [
    { ...route, method: 'GET', handle: (call) => open(targetOf(call)) },
    { ...route, method: 'POST', handle: (call) => act(targetOf(call)) },
  ];
}

async function open(target: EditTarget): Promise<Reply> {
  const stored = await entriesFor(target, target.values);
  const draft = await findDraft(target.call.scope, target);
  const entries = withTouched(target, stored, draft?.entries ?? {});
  const differs = controlsOf(target).some(
    ({ name }) => fingerprint(entries, name) !== fingerprint(stored, name),
  );
  if (!draft || !differs) return showEditForm(target, { entries: stored });

  const conflicts = target.newType ? undefined : conflictsOf(target, stored, draft.entries);
  return showEditForm(target, {
    entries,
    draftTime: draft.modified,
    conflicts: conflicts && { ...conflicts, stored },
  });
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
