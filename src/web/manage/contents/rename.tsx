import { applyToAll } from '../../../content/bulk.ts';
import { locate } from '../../../content/locate.ts';
import { renameItem } from '../../../content/move.ts';
import { updateItem } from '../../../content/update.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import { LIMITS } from '../../../kernel/limits.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import type { Item } from '../../../store/item.ts';
import { TextInput } from '../../forms/controls.tsx';
import type { Entries } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import type { BulkAction } from './bulk-action.tsx';

export const renaming: BulkAction = {
  asks: true,
  describe({ call: { t }, items, entries }) {
    const count = LIMITS.renamedAtOnce;
    if (items.length > count)
      return { title: t('Rename'), lead: t('Select at most {count, number} items at once.', { count }) };
    return {
      title: t('Rename'),
      lead: t('The short name is the last part of the address. The old address will lead to the new one.'),
      fields: items.map((item) => {
        const { title, id } = namesFor(item, entries);
        return (
          <fieldset key={item.uid} class="card renaming" aria-label={titleOf(item)}>
            <TextInput name={`title.${item.uid}`} label={t('Title')} value={title} />
            <TextInput name={`id.${item.uid}`} label={t('Short name')} value={id} required />
            <input type="hidden" name={`had-title.${item.uid}`} value={item.summary.title} />
            <input type="hidden" name={`had-id.${item.uid}`} value={item.name} />
          </fieldset>
        );
      }),
      button: t('Rename'),
    };
  },
  async act({ call, items, entries, back }) {
    const { context, t } = call;
    await applyToAll(call.scope, items, async (scope, item) => {
      const { title, id } = namesFor(item, entries);
      if (id === '') throw new PleachError('BadRequest', t('The short name is missing.'));
      if (title !== item.summary.title) await updateItem(scope, { item, values: { title } });
      if (id !== item.name) await renameItem(scope, { item, id });
    });
    const isContext = items.some(({ id }) => id === context.item.id);
    const url = isContext ? pageUrlOf(call.scope, (await locate(call.scope, context.item)).item) : back.url;
    return seeOther(call, url, t('The names have been saved.'));
  },
};

/** What the user has left as it was follows the item, which someone else may have changed meanwhile. */
function namesFor({ uid, name, summary }: Item, entries: Entries = {}): { title: string; id: string } {
  const typed = (control: string): string | undefined => own(entries, `${control}.${uid}`)?.at(-1)?.trim();
  const changed = (control: string): string | undefined =>
    typed(control) === typed(`had-${control}`) ? undefined : typed(control);
  return { title: changed('title') ?? summary.title, id: changed('id') ?? name };
}
