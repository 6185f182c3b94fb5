import type { VNode } from 'preact';
import { indexOfField, type QueryField, queryFields } from '../../catalog/query-fields.ts';
import { type CatalogQuery, uniqueValues } from '../../catalog/search.ts';
import { isObject, type JsonObject, toList } from '../../kernel/json.ts';
import { homeOf } from '../../navigation/home.ts';
import { toTerm } from '../../schema/vocabulary.ts';
import { can } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { vocabularyOrEmpty, vocabularyPoint } from '../../site/vocabularies.ts';
import { type Page, textOf } from '../page.ts';

/** One filter of a search block, as the request has set it. */
export interface Facet {
  readonly control: VNode;
  readonly query: CatalogQuery;
  /** Behind "More filters". */
  readonly isAdvanced: boolean;
}

interface Spec {
  readonly data: JsonObject;
  readonly field: QueryField;
  readonly index: string;
  readonly title: string;
}

interface Option {
  readonly value: string;
  readonly title: string;
}

const MOST_OPTIONS = 100;
/** They are columns of the tree, which has no list of values. */
const FROM_VOCABULARY = ['portal_type', 'review_state'];

/** Each is set by the query parameter of its index's name. One that the site can't filter by is left out. */
export async function openFacets(page: Page, stored: unknown): Promise<Facet[]> {
  const fields = queryFields(page.scope.site);
  const facets: Facet[] = [];
  for (const data of toList(stored).filter(isObject)) {
    const field = fields.find(({ name }) => name === (isObject(data.field) ? data.field.value : data.field));
    if (!field || data.hidden === true) continue;
    const title = textOf(data.title) || page.t(field.title);
    const facet = await openFacet(page, { data, field, title, index: indexOfField(field.name) });
    if (facet) facets.push({ ...facet, isAdvanced: data.advanced === true });
  }
  return facets;
}

type Opened = Omit<Facet, 'isAdvanced'>;

async function openFacet(page: Page, spec: Spec): Promise<Opened | undefined> {
  const { operators } = spec.field;
  if (operators.includes('date.between')) return dateFacet(page, spec);
  if (operators.includes('boolean.isTrue')) return toggleFacet(page, spec);
  const hasValues =
    operators.includes('selection.any') || (operators.includes('string.is') && spec.index !== 'getId');
  return hasValues && spec.field.enabled !== false ? choiceFacet(page, spec) : undefined;
}

function toggleFacet({ request }: Page, { index, title }: Spec): Opened {
  const isOn = request.query.has(index);
  return {
    query: isOn ? { [index]: true } : {},
    control: (
      <label class="field option">
        <input type="checkbox" name={index} value="1" checked={isOn} /> {title}
      </label>
    ),
  };
}

function dateFacet({ request, t }: Page, { index, title }: Spec): Opened {
  const [from, to] = ['from', 'to'].map((end) => dayIn(request.query.get(`${index}.${end}`)));
  const range = {
    query: [`${from ?? '1000-01-01'}T00:00:00`, `${to ?? '9000-01-01'}T23:59:59`],
    range: 'min:max',
  };
  return {
    query: from || to ? { [index]: range } : {},
    control: (
      <fieldset class="field date-range">
        <legend>{title}</legend>
        <label>
          {t('From')} <input type="date" name={`${index}.from`} value={from} />
        </label>
        <label>
          {t('To')} <input type="date" name={`${index}.to`} value={to} />
        </label>
      </fieldset>
    ),
  };
}

async function choiceFacet(page: Page, spec: Spec): Promise<Opened> {
  const { data, index, title } = spec;
  const options = await optionsOf(page, spec);
  const chosen = page.request.query.getAll(index).filter(Boolean).slice(0, MOST_OPTIONS);
  const query = chosen.length > 0 ? { [index]: chosen } : {};

  if (data.type !== 'checkboxFacet' && data.multiple !== true) {
    const control = (
      <label class="field">
        <span>{title}</span>
        <select name={index}>
          <option value="">{page.t('All')}</option>
          {options.map(({ value, title }) => (
            <option key={value} value={value} selected={chosen.includes(value)}>
              {title}
            </option>
          ))}
        </select>
      </label>
    );
    return { query, control };
  }

  const control = (
    <fieldset class="field">
      <legend>{title}</legend>
      {options.map(({ value, title }) => (
        <label key={value} class="option">
          <input type="checkbox" name={index} value={value} checked={chosen.includes(value)} /> {title}
        </label>
      ))}
    </fieldset>
  );
  return { query, control };
}

/** Values come from items that the actor may see, so a closed item's tags stay secret. */
async function optionsOf(page: Page, { field, index }: Spec): Promise<Option[]> {
  const { scope, context, t } = page;
  const named = field.vocabulary && scope.site.registry.get(vocabularyPoint, field.vocabulary);
  const vocabulary =
    named && index !== 'Subject' && can(scope, named.permission ?? VIEW, context.item)
      ? await vocabularyOrEmpty(scope, named.name, context.item)
      : undefined;

  if (FROM_VOCABULARY.includes(index)) {
    const terms = (await vocabulary?.search('')) ?? [];
    return terms.map(({ value, title }) => ({ value: String(value), title: t(title) }));
  }

  const choices = toList(field.choices).map(toTerm);
  const values = await uniqueValues(scope, index, { path: homeOf(scope, context).path });
  const options: Option[] = [];
  for (const value of values.slice(0, MOST_OPTIONS)) {
    const term = choices.find((each) => each.value === value) ?? (await vocabulary?.byValue(value));
    options.push({ value, title: term?.title ?? value });
  }
  return options;
}

function dayIn(text: string | null): string | undefined {
  const time = /^\d{4}-\d\d-\d\d$/.test(text ?? '') ? Date.parse(text ?? '') : Number.NaN;
  return Number.isNaN(time) ? undefined : new Date(time).toISOString().slice(0, 10);
}
