import type { VNode } from 'preact';
import { isObject, type JsonObject, toList } from '../../kernel/json.ts';
import type { Page } from '../page.ts';
import { Scroller } from '../parts/scroller.tsx';
import type { BlockRenderer } from './render.tsx';
import { renderSlate } from './slate.tsx';

const LOOKS = ['celled', 'compact', 'fixed', 'striped', 'basic', 'inverted'];

/** As in Volto, the first row is the head. */
export const tableBlock: BlockRenderer = {
  type: 'slateTable',
  render({ data: { table } }, page) {
    if (!isObject(table)) return undefined;
    const [head, ...body] = toList(table.rows).filter(isObject);
    if (!head) return undefined;

    return (
      <Scroller label={page.t('Table')}>
        <table class={LOOKS.filter((look) => table[look] === true).join(' ')}>
          {!table.hideHeaders && <thead>{renderRow(page, head, 'col')}</thead>}
          <tbody>{body.map((row) => renderRow(page, row, 'row'))}</tbody>
        </table>
      </Scroller>
    );
  },
};

function renderRow(page: Page, row: JsonObject, scope: 'col' | 'row'): VNode {
  const renderCell = ({ type, value }: JsonObject): VNode =>
    scope === 'col' || type === 'header' ? (
      <th scope={scope}>{renderSlate(page, value)}</th>
    ) : (
      <td>{renderSlate(page, value)}</td>
    );
  return <tr>{toList(row.cells).filter(isObject).map(renderCell)}</tr>;
}
