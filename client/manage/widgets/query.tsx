import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatQueryLines, parseQueryLines } from '../../../src/web/forms/widgets/query-lines.ts';
import { QueryBuilder, useQueryOptions } from '../pickers/query-builder.tsx';
import { t } from '../t.ts';
import { Entries, type PlainField, replaceControls } from './mount.tsx';

/** A Collection's `sort_on` is plain text in its schema, so it is enhanced along with the query. */
export function enhanceQuery(wrapper: HTMLElement): void {
  replaceControls(wrapper, (field) => <Query field={field} />);
  const sortOn = wrapper.closest('form')?.querySelector<HTMLElement>('.field[data-fieldname="sort_on"]');
  if (sortOn?.querySelector('input[type="text"]'))
    replaceControls(sortOn, (field) => <SortOn field={field} />);
}

function Query({ field }: { field: PlainField }): VNode {
  const [text, setText] = useState(field.value);
  return (
    <fieldset id={field.attributes.id} class="field" aria-labelledby={field.attributes['aria-labelledby']}>
      <Entries name={field.name} values={[text]} />
      <QueryBuilder
        value={parseQueryLines(text)}
        onChange={(criteria) => setText(formatQueryLines(criteria))}
      />
    </fieldset>
  );
}

function SortOn({ field }: { field: PlainField }): VNode {
  const [value, setValue] = useState(field.value);
  const indexes = useQueryOptions().result?.sortable_indexes ?? {};
  return (
    <select
      {...field.attributes}
      name={field.name}
      value={value}
      onInput={({ currentTarget }) => setValue(currentTarget.value)}
    >
      <option value="">{t('Not set')}</option>
      {[...new Set([...Object.keys(indexes), field.value])].filter(Boolean).map((name) => (
        <option key={name} value={name}>
          {indexes[name]?.title ?? name}
        </option>
      ))}
    </select>
  );
}
