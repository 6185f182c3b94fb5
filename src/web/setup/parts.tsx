import type { ComponentChildren, VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { faultsOf } from '../manage/step.tsx';
import { Empty } from '../manage/task.tsx';
import { seeOther } from '../messages.ts';

export const PAGE_SIZE = 50;

export interface Row {
  readonly key: string | number;
  /** The first names the row. */
  readonly cells: readonly ComponentChildren[];
}

interface TableProps {
  readonly label: string;
  /** An empty one is for buttons. */
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  readonly empty: string;
}

/** It can take the focus, so that it scrolls by keyboard where it is too wide. On a phone, its cells stand below each other. */
export function Table({ label, headings, rows, empty }: TableProps): VNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <section class="listing-frame roomy" aria-label={label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) =>
              heading ? (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ) : (
                <td key="buttons" />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells: [name, ...others] }) => (
            <tr key={key}>
              <th scope="row">{name}</th>
              {others.map((cell, column) => (
                <td key={headings[column + 1]} data-label={headings[column + 1] || undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface ActProps {
  readonly url: string;
  readonly entries: Readonly<Record<string, string | number>>;
  readonly look?: string;
  readonly children: ComponentChildren;
}

/** A button that is a form of its own. */
export function Act({ url, entries, look = 'small', children }: ActProps): VNode {
  return (
    <form class="act" method="post" action={url}>
      {Object.entries(entries).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit" class={look}>
        {children}
      </button>
    </form>
  );
}

/** A step that can't be taken back, folded behind its name. */
export function Confirm({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <details class="second-thought">
      <summary>{label}</summary>
      {children}
    </details>
  );
}

export function Filter({ call: { request, t }, label }: { call: Call; label: string }): VNode {
  return (
    <form class="toolstrip" action={request.url}>
      <input type="search" name="q" value={filterText(request)} aria-label={label} placeholder={label} />
      <button type="submit">{t('Search')}</button>
    </form>
  );
}

export function CsvUpload({ call: { t }, url, hint }: { call: Call; url: string; hint: string }): VNode {
  return (
    <form class="task-section" method="post" action={url} enctype="multipart/form-data">
      <h2>{t('Add from a CSV file')}</h2>
      <p class="formHelp">{hint}</p>
      <div class="toolstrip">
        <input type="file" name="file" accept=".csv,.txt,text/csv" aria-label={t('CSV file')} required />
        <button type="submit">{t('Upload')}</button>
      </div>
    </form>
  );
}

export function filterText({ query }: Call['request']): string {
  return query.get('q')?.trim() ?? '';
}

export function pageWanted({ request }: Call): { start: number; size: number } {
  return { start: parseWholeNumber(request.query.get('b_start') ?? 0, 'b_start'), size: PAGE_SIZE };
}

/** For a form with nothing typed in it: leads to `url`, which says what `work` gives, or why it was refused. */
export async function actAndReturn(call: Call, url: string, work: () => Promise<string>): Promise<Reply> {
  try {
    return seeOther(call, url, await work());
  } catch (error) {
    return seeOther(call, url, { kind: 'error', text: faultsOf(call, error).join(' ') });
  }
}
