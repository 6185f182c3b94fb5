import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import type { Translator } from '../../kernel/translator.ts';
import { type Option, Select } from '../forms/controls.tsx';
import {
  type Choice,
  dateChoices,
  physicalPath,
  sectionChoices,
  tagChoices,
  typeChoices,
} from './choices.ts';
import { filterCount, type Wish } from './wish.ts';

/** The fields that narrow a search. What the URL has chosen is always among the choices, so that it can be undone. */
export async function renderFilters(call: Call, wish: Wish): Promise<VNode> {
  const { t } = call;
  const count = filterCount(wish);
  const types = await typeChoices(call, wish);
  const tags = await tagChoices(call, wish);
  const sections = asOptions(t, await sectionChoices(call, wish));
  const dates = asOptions(t, await dateChoices(call, wish));
  return (
    <details id="search-filter" open={count > 0}>
      <summary>{count > 0 ? t('Filters ({count, number})', { count }) : t('Filters')}</summary>
      <Choices legend={t('Type')} name="portal_type:list" options={types} t={t} chosen={wish.types} />
      <Choices legend={t('Tags')} name="Subject:list" options={tags} t={t} chosen={wish.tags} />
      <div class="search-selects">
        <Select
          name="path"
          label={t('Section')}
          options={sections}
          value={physicalPath(call, wish.section)}
        />
        <Select name="created.query" label={t('Created')} options={dates} value={wish.created} />
      </div>
      {wish.range === 'max' && <input type="hidden" name="created.range" value="max" />}
      {wish.others.flatMap(([name, values]) =>
        values.map((value) => <input key={name + value} type="hidden" name={name} value={value} />),
      )}
      <div class="formControls">
        <button type="submit" class="button">
          {t('Apply filters')}
        </button>
        {count > 0 && <a href={unfilteredUrl(call, wish)}>{t('Clear filters')}</a>}
      </div>
    </details>
  );
}

export function unfilteredUrl({ request }: Call, { text }: Wish): string {
  return `${request.url}?${new URLSearchParams({ SearchableText: text })}`;
}

interface ChoicesProps {
  readonly legend: string;
  readonly name: string;
  readonly options: readonly Choice[];
  readonly t: Translator;
  readonly chosen: readonly string[];
}

function Choices({ legend, name, options, chosen, t }: ChoicesProps): VNode | null {
  const unlisted = chosen.filter((value) => !options.some((option) => option.value === value));
  const all: Choice[] = [...options, ...unlisted.map((value) => ({ value, label: value }))];
  if (all.length === 0) return null;
  return (
    <fieldset class="field">
      <legend>{legend}</legend>
      <div class="search-choices">
        {all.map(({ value, label, count }) => (
          <label key={value} class="option">
            <input type="checkbox" name={name} value={value} checked={chosen.includes(value)} />
            {label}
            {count !== undefined && <span class="search-count"> {count.toLocaleString(t.locale)}</span>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function asOptions(t: Translator, choices: readonly Choice[]): Option[] {
  return choices.map(({ value, label, count }) => ({
    value,
    label: count === undefined ? label : `${label} (${count.toLocaleString(t.locale)})`,
  }));
}
