import { addComment, deleteComment, editComment, moderateComment } from '../../comments/write.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { problemText } from '../../schema/fault.ts';
import { VIEW } from '../../security/permissions.ts';
import { type Entries, entry, readEntries } from '../forms/entries.ts';
import { problemsOf } from '../forms/schema-form.tsx';
import { sendScreen } from '../frame/send-screen.tsx';
import { seeOther } from '../messages.ts';
import { FirstHeading } from '../parts/heading.tsx';
import { CommentForm, type CommentFormProps } from './comment-form.tsx';

/** Beyond View, the operations decide by the site's settings and by who wrote the comment. */
export const commentView: Route = { name: 'comment', method: 'POST', permission: VIEW, handle };

async function handle(call: Call): Promise<Reply> {
  const entries = await readEntries(call);
  const action = entry(entries, '_action');
  const named = entry(entries, 'comment');
  const comment = named === '' ? undefined : parseWholeNumber(named, "the comment's id");
  try {
    return await act(call, action, comment, entries);
  } catch (error) {
    if (action !== 'add' && action !== 'edit') throw error;
    const reasons = problemsOf(error).map((problem) => problemText(call.t, problem));
    return showAgain({ call, action, comment, entries, error: reasons.join(' ') });
  }
}

async function act(call: Call, action: string, id: number | undefined, entries: Entries): Promise<Reply> {
  const { scope, context, request, t } = call;
  const { item } = context;
  const text = entry(entries, 'text');
  const url = pageUrlOf(scope, item);

  if (action === 'add') {
    const [authorName, notify] = [entry(entries, 'author_name'), entry(entries, 'notify') !== ''];
    const added = await addComment(scope, {
      item,
      inReplyTo: id,
      text,
      authorName,
      notify,
      client: request.client,
    });
    return added.pending
      ? seeOther(call, url, t('Thank you. Your comment will appear once it has been reviewed.'))
      : seeOther(call, `${url}#comment-${added.id}`);
  }
  if (id === undefined) throw new PleachError('BadRequest', 'The form names no comment.');
  if (action === 'delete') {
    await deleteComment(scope, { item, id });
    return seeOther(call, url, t('The comment has been deleted.'));
  }
  if (action === 'edit') await editComment(scope, { item, id, text });
  else if (action === 'publish') await moderateComment(scope, { item, id, publish: true });
  else
    throw new PleachError(
      'BadRequest',
      `A comment's form can't '${action}'. It can: add, delete, edit, publish.`,
    );
  return seeOther(call, `${url}#comment-${id}`);
}

function showAgain(form: CommentFormProps): Promise<Reply> {
  const { call } = form;
  const title = call.t('Comment on “{title}”', { title: titleOf(call.context.item) });
  return sendScreen(call, {
    title,
    template: 'comment',
    purpose: 'task',
    status: 400,
    content: (
      <div class="single-form">
        <FirstHeading>{title}</FirstHeading>
        <CommentForm {...form} />
      </div>
    ),
  });
}
