import { threadsBelow } from '../comments/conversation.ts';
import { globallyEnabled } from '../comments/settings.ts';
import { htmlToText } from '../schema/html.ts';
import { changeSettings } from '../setup/change-settings.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import { type Comment, writeComment } from '../store/comments.ts';
import type { Item } from '../store/item.ts';
import type { CommentData } from './export-shapes.ts';
import { instantIn } from './import-values.ts';
import type { ImportReport } from './report.ts';

export async function enableComments(scope: Scope, report: ImportReport): Promise<void> {
  if (readSetting(scope.site, globallyEnabled)) return;
  await changeSettings(scope, { [globallyEnabled.name]: true });
  report.warn('comments', 'Switched on for the site, since the export has some.');
}

/** Comments keep their ids, so a second import overwrites them. It announces nothing, and so sends no mail. */
export async function importComments(
  scope: Scope,
  item: Item,
  exported: readonly CommentData[],
  report: ImportReport,
): Promise<void> {
  const ids = numberedIds(exported);
  const comments = new Map<number, Comment>();
  for (const data of exported) {
    const id = ids.get(data.comment_id) ?? 0;
    if (comments.has(id))
      report.skip(`comment ${data.comment_id} on ${item.path}`, 'An earlier one has its id.');
    else
      comments.set(id, {
        ...contentOf(scope, data, item),
        itemId: item.id,
        id,
        parentId: parentOf(data, ids),
      });
  }

  const reachable = new Set(threadsBelow([...comments.values()], null).map(({ id }) => id));
  const rooted = [...comments.values()].map((comment) =>
    reachable.has(comment.id) || isEarlier(comment.parentId, comment.id)
      ? comment
      : { ...comment, parentId: null },
  );
  const orphans = rooted.filter(({ id, parentId }) => parentId !== comments.get(id)?.parentId).length;
  if (orphans > 0)
    report.warn(item.path, `Replies to comments that the export lacks now stand by themselves: ${orphans}.`);

  for (const comment of threadsBelow(rooted, null)) await writeComment(scope.db, scope.site.id, comment);
  report.counts.comments += rooted.length;
}

const MISSING = -1;

/** Plone's ids are numbers. Any other gets the lowest number that is free. */
function numberedIds(comments: readonly CommentData[]): Map<string, number> {
  const isNumber = (id: string): boolean => /^[1-9]\d*$/.test(id) && Number.isSafeInteger(Number(id));
  const taken = new Set(comments.map(({ comment_id: id }) => id));
  const ids = new Map<string, number>();
  let spare = 0;
  for (const id of taken) {
    if (!isNumber(id)) {
      do spare += 1;
      while (taken.has(String(spare)));
    }
    ids.set(id, isNumber(id) ? Number(id) : spare);
  }
  return ids;
}

function parentOf({ in_reply_to: parent }: CommentData, ids: ReadonlyMap<string, number>): number | null {
  return !parent || parent === '0' ? null : (ids.get(parent) ?? MISSING);
}

/** Following only such parents can't lead in a circle. */
function isEarlier(parentId: number | null, id: number): boolean {
  return parentId !== null && parentId !== MISSING && parentId < id;
}

function contentOf(scope: Scope, data: CommentData, item: Item): Omit<Comment, 'itemId' | 'id' | 'parentId'> {
  const body = typeof data.text === 'string' ? { data: data.text, 'mime-type': 'text/plain' } : data.text;
  const text = body?.['mime-type'] === 'text/html' ? htmlToText(body.data ?? '') : body?.data;
  const storable = (given: string | null | undefined): string | null => given?.replaceAll('\0', '') || null;
  // Spam and rejected comments wait too, since no other state hides one.
  const isPublished = (data.review_state ?? 'published') === 'published';
  const created = instantIn(scope, data.creation_date) ?? item.created;
  return {
    authorId: storable(data.author_username),
    authorName: storable(data.author_name),
    text: storable(text) ?? '',
    pending: Number(!isPublished),
    notify: Number(data.user_notification === true),
    announced: Number(isPublished),
    created,
    modified: instantIn(scope, data.modification_date) ?? created,
  };
}
