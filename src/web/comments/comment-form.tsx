import type { VNode } from 'preact';
import { userNotification } from '../../comments/settings.ts';
import type { Call } from '../../http/route.ts';
import { urlOf } from '../../site/address.ts';
import { readSetting } from '../../site/settings.ts';
import { Checkbox, FormControls, TextArea, TextInput } from '../forms/controls.tsx';
import { type Entries, entry } from '../forms/entries.ts';

export interface CommentFormProps {
  readonly call: Call;
  readonly action: 'add' | 'edit';
  /** The comment that is edited, or replied to. */
  readonly comment?: number;
  readonly entries?: Entries;
  readonly error?: string;
}

export function commentsUrl({ scope, context }: Call): string {
  return `${urlOf(scope.address, context.item.path)}/@@comment`;
}

export function CommentForm({ call, action, comment, entries = {}, error }: CommentFormProps): VNode {
  const { scope, t } = call;
  const isVisitor = scope.actor.id === null;
  const idOf = (name: string): string => `${action}-${comment ?? 'new'}-${name}`;
  return (
    <form class="form" method="post" action={commentsUrl(call)}>
      <input type="hidden" name="_action" value={action} />
      <input type="hidden" name="comment" value={comment} />
      {action === 'add' && isVisitor && (
        <TextInput
          id={idOf('name')}
          name="author_name"
          label={t('Your name')}
          value={entry(entries, 'author_name')}
          autocomplete="name"
        />
      )}
      <TextArea
        id={idOf('text')}
        name="text"
        label={t('Your comment')}
        value={entry(entries, 'text')}
        error={error}
        required
      />
      {action === 'add' && !isVisitor && readSetting(scope.site, userNotification) && (
        <Checkbox
          id={idOf('notify')}
          name="notify"
          label={t('Tell me of later comments by mail')}
          checked={entry(entries, 'notify') !== ''}
        />
      )}
      <FormControls>
        <button type="submit" class="button">
          {action === 'edit' ? t('Save') : t('Send comment')}
        </button>
      </FormControls>
    </form>
  );
}
