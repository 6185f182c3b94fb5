import { discardDraft, saveDraft } from '../../drafts/drafts.ts';
import { type Entries, entry, withoutFields } from '../forms/entries.ts';
import { controlsOf, isTouched } from '../forms/schema-form.tsx';
import { releaseLock } from './edit-lock.ts';
import type { EditTarget } from './edit-target.ts';

/** The id that a script has given to this opening of the form. */
export function formIdOf(entries: Entries): string {
  return entry(entries, '_form').slice(0, 64);
}

export function hasChanges(target: EditTarget, typed: Entries): boolean {
  return controlsOf(target).some(({ name }) => isTouched(typed, name));
}

/** Secrets are left out. A visitor who may edit has nowhere to keep one. */
export async function keepDraft(target: EditTarget, typed: Entries): Promise<void> {
  const { call, context, newType, translationOf } = target;
  if (call.scope.actor.id === null) return;
  const secrets = controlsOf(target).filter(({ field }) => field.kind === 'Password');
  const entries = withoutFields(
    typed,
    secrets.map(({ name }) => name),
  );
  if (!hasChanges(target, entries)) return discardDraft(call.scope, target);
  return saveDraft(call.scope, { context, newType, translationOf, title: entry(typed, 'title'), entries });
}

/** After Save or Cancel. The draft goes first: from then on, nothing that the form still sends takes the lock. */
export async function closeForm(target: EditTarget, typed: Entries): Promise<void> {
  await discardDraft(target.call.scope, target, formIdOf(typed));
  await releaseLock(target);
}
