import type { ComponentChildren, VNode } from 'preact';
import { zoneOf } from '../../events/timing.ts';
import { own, toList } from '../../kernel/json.ts';
import { msg } from '../../kernel/translator.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { typeOf } from '../../schema/content-type.ts';
import type { Item } from '../../store/item.ts';
import { stateTitle } from '../manage/workflow/state-badge.tsx';
import { type Page, textOf } from '../page.ts';
import { mayShowAuthors } from '../parts/byline.tsx';
import { When } from '../parts/dates.tsx';
import { Scroller } from '../parts/scroller.tsx';

interface Column {
  readonly title: string;
  cell(item: Item, page: Page): ComponentChildren;
}

const USUAL = ['Title', 'Creator', 'Type', 'ModificationDate'];
const ABOUT_AUTHORS = ['Creator', 'listCreators'];

const created = dateColumn(msg('Created'), (item) => item.created);
const modified = dateColumn(msg('Modified'), (item) => item.modified);
const effective = dateColumn(msg('Published'), (item) => item.effective);
const expires = dateColumn(msg('Expires'), (item) => item.expires);
const id: Column = { title: msg('Short name'), cell: (item) => item.name };
const type: Column = {
  title: msg('Type'),
  cell: (item, { scope, t }) => t(typeOf(scope.site.registry, item).title),
};

/** By the names of Plone's catalog. Any other is read from the summary as it is. */
const COLUMNS: Readonly<Record<string, Column>> = {
  Title: {
    title: msg('Title'),
    cell: (item, { scope }) => <a href={pageUrlOf(scope, item)}>{titleOf(item)}</a>,
  },
  Description: summaryColumn('description', msg('Description')),
  Creator: summaryColumn('Creator', msg('Author')),
  listCreators: summaryColumn('listCreators', msg('Authors')),
  Subject: summaryColumn('Subject', msg('Tags')),
  getObjSize: summaryColumn('getObjSize', msg('Size')),
  location: summaryColumn('location', msg('Location')),
  review_state: { title: msg('State'), cell: (item, page) => stateTitle(page, item) },
  start: dateColumn(msg('Start'), (item) => item.summary.start),
  end: dateColumn(msg('End'), (item) => item.summary.end),
  Date: dateColumn(msg('Date'), (item) => item.effective ?? item.modified),
  UID: { title: 'UID', cell: (item) => item.uid },
  id,
  getId: id,
  Type: type,
  portal_type: type,
  created,
  CreationDate: created,
  modified,
  ModificationDate: modified,
  effective,
  EffectiveDate: effective,
  expires,
  ExpirationDate: expires,
};

/** With the columns that a Collection has chosen. */
export function renderTable(page: Page, items: readonly Item[]): VNode {
  const chosen = toList(page.values.customViewFields).map(textOf).filter(Boolean);
  const columns = (chosen.length > 0 ? chosen : USUAL)
    .filter((name) => mayShowAuthors(page) || !ABOUT_AUTHORS.includes(name))
    .map((name) => own(COLUMNS, name) ?? summaryColumn(name, name));
  return (
    <Scroller label={titleOf(page.context.item)}>
      <table class="listing">
        <thead>
          <tr>
            {columns.map(({ title }) => (
              <th key={title} scope="col">
                {page.t(title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={item.uid}>
              {columns.map(({ title, cell }) => (
                <td key={title}>{cell(item, page)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function dateColumn(title: string, dateOf: (item: Item) => unknown): Column {
  return {
    title,
    cell: (item, page) => (
      <When call={page} start={dateOf(item)} zone={zoneOf(page.scope.site, item.summary)} />
    ),
  };
}

function summaryColumn(name: string, title: string): Column {
  const isPlain = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
  return { title, cell: ({ summary }) => toList(own(summary, name)).filter(isPlain).join(', ') };
}
