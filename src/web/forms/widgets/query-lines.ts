// The browser reads and writes these lines too, so this file imports nothing.

/** A row of plone.app.querystring: index, operator and value. */
interface Row {
  readonly i: string;
  readonly o: string;
  readonly v?: unknown;
}

const PREFIX = 'plone.app.querystring.operation.';

/** One criterion on each line, as in `portal_type selection.any ["Event"]`. */
export function formatQueryLines(rows: readonly Partial<Row>[]): string {
  return rows
    .map(({ i = '', o = '', v }) =>
      [i, String(o).replace(PREFIX, ''), JSON.stringify(v) ?? ''].join(' ').trim(),
    )
    .join('\n');
}

/** A value that isn't JSON is text. */
export function parseQueryLines(text: string): Row[] {
  return text.split('\n').flatMap((line) => {
    const [, i, operator = '', value = ''] = /^(\S+)\s*(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
    if (i === undefined) return [];
    const o = operator.split('.').length === 2 ? PREFIX + operator : operator;
    return [{ i, o, ...(value !== '' && { v: valueIn(value) }) }];
  });
}

function valueIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
