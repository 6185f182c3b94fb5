import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { settings } from '../../shared/settings.ts';
import { t } from '../t.ts';
import { IconButton } from './icon-button.tsx';
import { type Index, QueryValue } from './query-value.tsx';
import { useAnswer } from './use-answer.ts';

/** A row of plone.app.querystring: index, operator and value. */
export interface Criterion {
  readonly i: string;
  readonly o: string;
  readonly v?: unknown;
}

export interface QueryOptions {
  readonly indexes: Readonly<Record<string, Index>>;
  readonly sortable_indexes: Readonly<Record<string, Index>>;
}

interface Props {
  readonly value: readonly Criterion[];
  onChange(criteria: Criterion[]): void;
}

/** What the site can filter and sort by. */
export function useQueryOptions(): { result?: QueryOptions; error?: string } {
  return useAnswer<QueryOptions>(`${settings().portalUrl}/@querystring`);
}

/** Edits criteria, and keeps those that it doesn't know. It has no named controls, so it can stand in a form. */
export function QueryBuilder({ value, onChange }: Props): VNode {
  const { result, error } = useQueryOptions();
  const adder = useRef<HTMLSelectElement>(null);
  if (!result) return <p class={error ? 'fieldErrorBox' : 'formHelp'}>{error ?? t('Loading…')}</p>;

  const { indexes } = result;
  const offered = Object.entries(indexes).filter(([, index]) => index.enabled);
  const groups = [...new Set(offered.map(([, index]) => index.group))];
  const remove = (at: number): void => {
    onChange(value.toSpliced(at, 1));
    adder.current?.focus();
  };

  return (
    <div class="query-builder">
      {value.map((row, at) => (
        <Row
          key={`${at} ${row.i}`}
          row={row}
          index={indexes[row.i]}
          onChange={(changed) => onChange(value.with(at, changed))}
          onRemove={() => remove(at)}
        />
      ))}
      <select
        ref={adder}
        aria-label={t('Add a criterion')}
        onChange={({ currentTarget: select }) => {
          const operator = indexes[select.value]?.operations[0];
          if (operator) onChange([...value, { i: select.value, o: operator, v: '' }]);
          select.value = '';
        }}
      >
        <option value="">{t('Add a criterion…')}</option>
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {offered
              .filter(([, index]) => index.group === group)
              .map(([name, { title }]) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

interface RowProps {
  readonly row: Criterion;
  readonly index: Index | undefined;
  onChange(row: Criterion): void;
  onRemove(): void;
}

function Row({ row, index, onChange, onRemove }: RowProps): VNode {
  const field = index?.title ?? row.i;
  const widgetOf = (operator: string): string | null | undefined => index?.operators[operator]?.widget;
  const operators = [...new Set([...(index?.operations ?? []), row.o])];
  return (
    <fieldset class="criterion">
      <legend>{field}</legend>
      <IconButton icon="x" label={t('Remove the criterion “{field}”', { field })} onClick={onRemove} />
      <select
        aria-label={t('Condition')}
        value={row.o}
        onChange={({ currentTarget: { value: o } }) =>
          onChange({ ...row, o, v: widgetOf(o) === widgetOf(row.o) ? row.v : '' })
        }
      >
        {operators.map((operator) => (
          <option key={operator} value={operator}>
            {index?.operators[operator]?.title ?? operator.split('.').at(-1)}
          </option>
        ))}
      </select>
      <QueryValue
        index={index}
        widget={widgetOf(row.o)}
        value={row.v}
        onChange={(v) => onChange({ ...row, v })}
      />
    </fieldset>
  );
}
