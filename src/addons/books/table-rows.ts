/** The line of dashes below the head of a Markdown table. */
const RULE = /^:?-{3,}:?$/;
const MOST_PADDED_CELLS = 100_000;

/** The cells of a table's text, padded so that all rows are as long. Spreadsheets copy with tabs, and people type bars. */
export async function rowsOf(text: string): Promise<string[][]> {
  const { parse } = await import('csv-parse/sync');
  const isPasted = text.includes('\t');
  const source = isPasted ? text : text.replace(/^ *\|(.*)\| *$/gm, '$1');
  const read = (quote: string | false): string[][] =>
    parse(source, {
      delimiter: isPasted ? '\t' : '|',
      record_delimiter: ['\r\n', '\n', '\r'],
      quote,
      bom: true,
      relax_column_count: true,
      skip_empty_lines: true,
    });

  let rows: string[][];
  try {
    // A spreadsheet quotes the cells that hold a line break. In typed text, a quotation mark is only that.
    rows = read(isPasted && '"');
  } catch {
    rows = read(false);
  }
  const cells = rows
    .map((row) => row.map((cell) => cell.trim()))
    .filter((row) => !row.every((cell) => RULE.test(cell)));
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  // Padding a ragged giant would multiply its size.
  if (width * cells.length > MOST_PADDED_CELLS) return cells;
  return cells.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ''));
}
