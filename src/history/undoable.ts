import { tryLocate } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { lockOn } from '../site/lock.ts';
import type { Scope } from '../site/scope.ts';
import { type AuditRecord, laterEntry, type Topic } from '../store/audit.ts';
import type { FullItem } from '../store/item.ts';
import { type Before, principalSubject } from './audit.ts';

/** Refuses to undo an entry that a lock protects, or that a later one builds on. */
export async function demandUndoable(scope: Scope, record: AuditRecord): Promise<void> {
  const { db, site, actor } = scope;
  const { change, action, subject, before, cancelled } = record;
  if (cancelled) throw refusal(record, 'it has been undone already, or is itself an undo');
  if (before === null) throw refusal(record, `only changes to content can be, and it has '${action}'`);

  const item = (await tryLocate(scope, { uid: subject }))?.item;
  if (item && (action === 'modified' || action === 'moved')) {
    const lock = lockOn(scope, item);
    if (lock?.workingCopy) throw refusal(record, `${item.path} is checked out`);
    if (lock && lock.creator !== actor.id && !actor.isSystem)
      throw refusal(record, `someone else has locked ${item.path}`);
  }

  for (const topic of conflictingTopics(record, item)) {
    const later = await laterEntry(db, site.id, change, topic);
    if (!later) continue;
    const what = `${later.action} ${later.path ?? later.detail}`;
    throw refusal(record, `transaction ${later.change} came after it (${what}). Undo that too`);
  }
}

export function refusal({ change }: AuditRecord, reason: string): PleachError {
  return new PleachError('Conflict', `Transaction ${change} can't be undone: ${reason}.`);
}

function conflictingTopics({ action, subject, before }: AuditRecord, item: FullItem | undefined): Topic[] {
  const itself = { subjects: [subject] };
  if (item && (action === 'added' || action === 'restored')) return [itself, { within: item.path }];
  if (action !== 'shared') return [itself];

  // A grant that comes back must not reach another holder of the same id.
  const { localRoles = {} } = (JSON.parse(String(before)) as Before['shared']).rules;
  const subjects = Object.keys(localRoles).map(principalSubject);
  return [itself, { subjects, actions: ['user deleted', 'group deleted'] }];
}
