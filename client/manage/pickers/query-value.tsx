import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toList } from '../../../src/kernel/json.ts';
import { settings } from '../../shared/settings.ts';
import { t } from '../t.ts';
import { type PickedItem, pickItem } from './item-picker.tsx';
import { useAnswer } from './use-answer.ts';

/** As `@querystring` describes it. */
export interface Index {
  readonly title: string;
  readonly group: string;
  readonly enabled: boolean;
  readonly operations: readonly string[];
  readonly operators: Readonly<Record<string, { readonly title: string; readonly widget: string | null }>>;
  readonly values: Readonly<Record<string, { readonly title: string }>>;
  readonly vocabulary: string | null;
}

interface Props {
  readonly index: Index | undefined;
  /** Null where the operator takes no value, and undefined where the site doesn't offer the operator. */
  readonly widget: string | null | undefined;
  readonly value: unknown;
  onChange(value: unknown): void;
}

const FILTER_FROM = 12;

export function QueryValue(props: Props): VNode | null {
  const { widget, value, onChange } = props;
  const [first = '', second = ''] = toList(value).map(String);
  switch (widget) {
    case null:
      return null;
    case 'MultipleSelectionWidget':
      return <Choices {...props} />;
    case 'ReferenceWidget':
      return <Place {...props} />;
    case 'DateWidget':
      return <Input type="date" label={t('Date')} value={dayOf(first)} onChange={onChange} />;
    case 'DateRangeWidget':
      return (
        <>
          <Input
            type="date"
            label={t('From')}
            value={dayOf(first)}
            onChange={(day) => onChange([day, second])}
          />
          <Input
            type="date"
            label={t('To')}
            value={dayOf(second)}
            onChange={(day) => onChange([first, day])}
          />
        </>
      );
    case 'RelativeDateWidget':
      return <Input type="number" label={t('Number of days')} value={first} onChange={onChange} />;
    case 'RelativePathWidget':
      return <Input label={t('Path from here, such as ../news')} value={first} onChange={onChange} />;
    default:
      return Array.isArray(value) ? (
        <Choices {...props} />
      ) : (
        <Input label={t('Value')} value={first} onChange={onChange} />
      );
  }
}

interface InputProps {
  readonly type?: 'date' | 'number' | 'search';
  readonly label: string;
  readonly value: string;
  onChange(text: string): void;
}

function Input({ type, label, value, onChange }: InputProps): VNode {
  return (
    <input
      {...({ type } as object)}
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
  );
}

/** Long vocabularies, such as that of the users, aren't listed but searched. */
function Choices({ index, value, onChange }: Props): VNode {
  const [filter, setFilter] = useState('');
  const chosen = toList(value).map(String).filter(Boolean);
  const listed = Object.entries(index?.values ?? {}).map(([token, { title }]) => ({ token, title }));
  const searched = listed.length === 0 && index?.vocabulary;
  const { result } = useAnswer<{ items: typeof listed }>(
    searched
      ? `${settings().portalUrl}/@vocabularies/${searched}?title=${encodeURIComponent(filter)}`
      : undefined,
    200,
  );
  const terms =
    result?.items ?? listed.filter(({ title }) => title.toLowerCase().includes(filter.toLowerCase()));
  const others = chosen
    .filter((token) => !terms.some((term) => term.token === token))
    .map((token) => ({ token, title: index?.values[token]?.title ?? token }));
  const toggle = (token: string): void =>
    onChange(chosen.includes(token) ? chosen.filter((each) => each !== token) : [...chosen, token]);

  return (
    <>
      {(searched || listed.length > FILTER_FROM) && (
        <Input type="search" label={t('Find a value')} value={filter} onChange={setFilter} />
      )}
      <div class="criterion-choices">
        {[...others, ...terms].map(({ token, title }) => (
          <label key={token} class="option">
            <input type="checkbox" checked={chosen.includes(token)} onChange={() => toggle(token)} />
            {title}
          </label>
        ))}
      </div>
    </>
  );
}

/** A UID or a path, and perhaps a depth after two colons. A UID survives a move. */
function Place({ value, onChange }: Props): VNode {
  const [target = '', depth = '-1'] = String(value ?? '').split('::');
  const { result } = useAnswer<{ items: PickedItem[] }>(
    /^[\w-]+$/.test(target) ? `${settings().portalUrl}/@search?UID=${target}` : undefined,
  );
  const choose = async (): Promise<void> => {
    const item = await pickItem(t('Choose a place'));
    if (item) onChange(`${item.UID}::${depth}`);
  };
  return (
    <>
      <button type="button" onClick={choose}>
        {result?.items[0]?.title || target || t('Choose a place…')}
      </button>
      {target && (
        <label class="option">
          <input
            type="checkbox"
            checked={depth !== '1'}
            onChange={() => onChange(`${target}::${depth === '1' ? -1 : 1}`)}
          />
          {t('Include what lies deeper')}
        </label>
      )}
    </>
  );
}

function dayOf(date: string): string {
  return date.slice(0, 10).replaceAll('/', '-');
}
