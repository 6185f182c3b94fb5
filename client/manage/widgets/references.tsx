import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { create } from '../../shared/dom.ts';
import { Icon } from '../pickers/icon-button.tsx';
import { pickItem } from '../pickers/item-picker.tsx';
import { t } from '../t.ts';
import { Chips, type Option } from './chips.tsx';
import { announceChange, Entries, type PlainField, replaceControls } from './mount.tsx';

export interface RelationOptions {
  readonly chosen: readonly Option[];
  readonly multiple: boolean;
  readonly types?: readonly string[];
}

export function enhanceRelation(wrapper: HTMLElement, options: RelationOptions): void {
  // A path that was typed and refused stays in view, beside its error.
  if (wrapper.querySelector<HTMLInputElement>('[type="text"]')?.value) return;
  replaceControls(wrapper, (field) => <Relation {...options} field={field} />);
}

export function enhanceLink(wrapper: HTMLElement): void {
  const input = wrapper.querySelector('input');
  const button = create('button', { type: 'button' }, t('Choose an item of this site…'));
  button.addEventListener('click', async () => {
    const item = await pickItem(t('Link to an item'));
    if (!item || !input) return;
    input.value = item['@id'];
    announceChange(input);
  });
  input?.after(button);
}

function Relation({ field, multiple, types, ...initial }: RelationOptions & { field: PlainField }): VNode {
  const [chosen, setChosen] = useState(initial.chosen);
  const uids = chosen.map(({ value }) => value);
  const pick = async (): Promise<void> => {
    const item = await pickItem(field.label, { types, chosen: uids });
    if (!item || uids.includes(item.UID)) return;
    setChosen([...(multiple ? chosen : []), { value: item.UID, label: item.title }]);
  };
  const { id } = field.attributes;
  return (
    <>
      <Entries name={field.name} values={uids} />
      <Chips
        options={chosen}
        focusAfter={id}
        onRemove={(gone) => setChosen(chosen.filter((each) => each !== gone))}
      />
      <button id={id} type="button" onClick={pick}>
        <Icon name={multiple ? 'plus' : 'search'} />
        {multiple ? t('Add an item…') : t('Choose an item…')}
      </button>
    </>
  );
}
