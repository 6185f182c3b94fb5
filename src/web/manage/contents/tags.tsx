import { applyToAll } from '../../../content/bulk.ts';
import { retagItem } from '../../../content/retag.ts';
import { toList } from '../../../kernel/json.ts';
import { TextArea } from '../../forms/controls.tsx';
import { entry, entryList } from '../../forms/entries.ts';
import { FieldGroup } from '../../forms/field.tsx';
import { seeOther } from '../../messages.ts';
import type { BulkAction } from './bulk-action.tsx';
import { ItemList } from './item-list.tsx';

export const tagging: BulkAction = {
  asks: true,
  describe(job) {
    const {
      call: { t },
      items,
      entries = {},
    } = job;
    const present = new Set(items.flatMap(({ summary }) => toList(summary.Subject ?? []).map(String)));
    const removed = entryList(entries, 'remove');
    return {
      title: t('Change tags'),
      fields: (
        <>
          <ItemList job={job} />
          <TextArea
            name="add"
            label={t('Tags to add')}
            hint={t('One on each line.')}
            rows={3}
            value={entry(entries, 'add')}
          />
          {present.size > 0 && (
            <FieldGroup name="remove" label={t('Tags to remove')}>
              {[...present].sort(new Intl.Collator(t.locale).compare).map((tag) => (
                <label key={tag} class="option">
                  <input type="checkbox" name="remove" value={tag} checked={removed.includes(tag)} />
                  {tag}
                </label>
              ))}
            </FieldGroup>
          )}
        </>
      ),
      button: t('Save'),
    };
  },
  async act({ call, items, entries, back }) {
    const add = entry(entries, 'add')
      .split('\n')
      .map((tag) => tag.trim())
      .filter(Boolean);
    const remove = entryList(entries, 'remove');
    await applyToAll(call.scope, items, (scope, item) => retagItem(scope, { item, add, remove }));
    return seeOther(call, back.url, call.t('The tags have been saved.'));
  },
};
