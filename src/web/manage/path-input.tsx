import type { VNode } from 'preact';
import { findReferenced } from '../../content/locate.ts';
import type { Call } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import type { Item } from '../../store/item.ts';
import { TextInput } from '../forms/controls.tsx';
import { type Entries, entry } from '../forms/entries.ts';

/** Asks for one item by its path. A script adds a button that opens the tree. */
export function PathInput({
  call: { t },
  label,
  entries = {},
}: {
  call: Call;
  label: string;
  entries?: Entries;
}): VNode {
  return (
    <div data-pick-item={label}>
      <TextInput
        name="target"
        label={label}
        hint={t('A path, such as /news/open-day')}
        value={entry(entries, 'target')}
        required
      />
    </div>
  );
}

export async function readPathInput({ scope, t }: Call, entries: Entries): Promise<Item> {
  const path = entry(entries, 'target').trim();
  const item = await findReferenced(scope, path);
  if (!item)
    throw new PleachError('BadRequest', t('There is no item at “{path}”.', { path: path.slice(0, 200) }));
  return item;
}
