import type { ComponentChildren, VNode } from 'preact';
import { conversationOf, type ThreadedComment } from '../../comments/conversation.ts';
import { isOpenForDiscussion, mayDelete, mayEdit, mayModerate, mayReply } from '../../comments/rights.ts';
import type { Call } from '../../http/route.ts';
import { When } from '../parts/dates.tsx';
import { loginUrl } from '../parts/login-form.tsx';
import type { Viewlet } from '../viewlets.ts';
import { CommentForm, commentsUrl } from './comment-form.tsx';

/** Deeper replies are indented no further, or a phone would have no room for them. */
const DEEPEST = 3;

export const conversationViewlet: Viewlet = {
  name: 'plone.comments',
  manager: 'plone.belowcontent',
  after: '*',
  render: (call) =>
    call.screen.page && isOpenForDiscussion(call.scope, call.context.item) && renderConversation(call),
};

async function renderConversation(call: Call): Promise<VNode> {
  const { scope, context, t } = call;
  const comments = await conversationOf(scope, context.item);
  const depths = new Map<number | null, number>();
  for (const { id, parentId } of comments)
    depths.set(id, Math.min((depths.get(parentId) ?? -1) + 1, DEEPEST));

  return (
    <section id="discussion" aria-labelledby="discussion-heading">
      <h2 id="discussion-heading">
        {t('{count, plural, =0 {Comments} one {# comment} other {# comments}}', { count: comments.length })}
      </h2>
      {comments.map((comment) => (
        <Comment key={comment.id} call={call} comment={comment} depth={depths.get(comment.id) ?? 0} />
      ))}
      {mayReply(scope, context.item) ? (
        <CommentForm call={call} action="add" />
      ) : (
        scope.actor.id === null && <a href={loginUrl(call)}>{t('Log in to comment')}</a>
      )}
    </section>
  );
}

function Comment({ call, comment, depth }: { call: Call; comment: ThreadedComment; depth: number }): VNode {
  const { scope, context, t } = call;
  const { item } = context;
  const { id, text, pending, hasReplies } = comment;
  const button = (action: string, label: string, look?: string): VNode => (
    <form method="post" action={commentsUrl(call)}>
      <input type="hidden" name="comment" value={id} />
      <button type="submit" name="_action" value={action} class={look}>
        {label}
      </button>
    </form>
  );

  return (
    <article id={`comment-${id}`} class={`comment level-${depth}`}>
      <header>
        <strong>{comment.authorName || comment.authorId || t('Anonymous')}</strong>{' '}
        <When call={call} start={comment.created} withTime />{' '}
        {pending === 1 && <em>{t('Waiting for review')}</em>}
      </header>
      <p class="typed-text">{text}</p>
      <div class="comment-actions">
        {pending === 1 && mayModerate(scope, item) && button('publish', t('Publish'))}
        {mayReply(scope, item) && (
          <Folded label={t('Reply')}>
            <CommentForm call={call} action="add" comment={id} />
          </Folded>
        )}
        {mayEdit(scope, item, comment) && (
          <Folded label={t('Edit')}>
            <CommentForm call={call} action="edit" comment={id} entries={{ text: [text] }} />
          </Folded>
        )}
        {mayDelete(scope, item, comment, hasReplies) && (
          <Folded label={t('Delete')}>
            {button(
              'delete',
              hasReplies ? t('Delete this comment and its replies') : t('Delete this comment'),
              'button destructive',
            )}
          </Folded>
        )}
      </div>
    </article>
  );
}

function Folded({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <details name="comment-action">
      <summary>{label}</summary>
      {children}
    </details>
  );
}
