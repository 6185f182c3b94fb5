import { moderationQueue } from '../../../comments/conversation.ts';
import { REVIEW_COMMENTS } from '../../../comments/rights.ts';
import { deleteComment, moderateComment } from '../../../comments/write.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { transact } from '../../../site/scope.ts';
import { entry, entryList, readEntries } from '../../forms/entries.ts';
import { Empty } from '../../manage/task.tsx';
import { When } from '../../parts/dates.tsx';
import { Pager } from '../../parts/pager.tsx';
import { actAndReturn, Confirm, pageWanted } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup } from '../setup-page.tsx';

export const MODERATION: SetupPage = {
  name: 'moderate-comments',
  title: msg('Comments'),
  description: msg('Those that wait for review.'),
  group: 'Content',
  icon: 'message-square',
  permission: REVIEW_COMMENTS,
};

export const moderationPages: readonly Registration[] = registerSetupPage(MODERATION, [
  { method: 'GET', handle: list },
  { method: 'POST', handle: act },
]);

async function list(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const { start, size } = pageWanted(call);
  const queue = await moderationQueue(scope);
  const form = (
    <form method="post" action={request.url}>
      <ul class="rows card">
        {queue.slice(start, start + size).map(({ item, comment }) => (
          <li key={comment.id}>
            <label class="tick">
              <input
                type="checkbox"
                name="comment"
                value={`${item.uid} ${comment.id}`}
                aria-labelledby={`by-${comment.id}`}
              />
            </label>
            <div>
              <a href={`${pageUrlOf(scope, item)}#comment-${comment.id}`}>{titleOf(item)}</a>
              <span id={`by-${comment.id}`}>
                {comment.authorName || t('Anonymous')}, <When call={call} start={comment.created} withTime />
              </span>
              <p class="typed-text">{comment.text}</p>
            </div>
          </li>
        ))}
      </ul>
      <button type="submit" name="_action" value="publish" class="button">
        {t('Publish the ticked ones')}
      </button>
      <Confirm label={t('Delete the ticked ones')}>
        <button type="submit" name="_action" value="delete" class="button destructive">
          {t('Delete for good')}
        </button>
      </Confirm>
      <Pager call={call} parameter="b_start" start={start} size={size} total={queue.length} />
    </form>
  );
  return sendSetup(call, MODERATION, {
    content: queue.length > 0 ? form : <Empty>{t('No comment waits for review.')}</Empty>,
  });
}

async function act(call: Call): Promise<Reply> {
  const { request, t } = call;
  const entries = await readEntries(call);
  const isDeletion = entry(entries, '_action') === 'delete';
  const chosen = entryList(entries, 'comment').map((key) => key.split(' '));
  return actAndReturn(call, request.url, () =>
    transact(call.scope, async (scope) => {
      if (chosen.length === 0) throw new PleachError('BadRequest', msg('Select some items first.'));
      // Replies first, since deleting a comment takes them along.
      for (const [uid = '', number] of chosen.toReversed()) {
        const target = { item: { uid }, id: parseWholeNumber(number, "the comment's id") };
        await (isDeletion
          ? deleteComment(scope, target)
          : moderateComment(scope, { ...target, publish: true }));
      }
      const count = chosen.length;
      return isDeletion
        ? t('{count, plural, one {# comment has} other {# comments have}} been deleted.', { count })
        : t('{count, plural, one {# comment has} other {# comments have}} been published.', { count });
    }),
  );
}
