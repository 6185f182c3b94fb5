import { CsvError, parse } from 'csv-parse/sync';
import { decodeText } from './decode-text.ts';
import { listChoices, PleachError } from './errors.ts';

export interface CsvShape {
  /** The file's name, for errors. */
  readonly name: string;
  /** Every column that the file may have. */
  readonly columns: readonly string[];
  /** Columns whose quoted spaces and leading apostrophes are part of the value, such as passwords. */
  readonly verbatim?: readonly string[];
  readonly maxRows: number;
}

export interface CsvRow {
  /** Where the row starts in the file, from 1. */
  readonly line: number;
  /** By column, as the shape spells it. Empty cells are left out. */
  readonly cells: Readonly<Record<string, string>>;
}

interface Header {
  readonly line: number;
  readonly delimiter: string;
  readonly titles: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 20;
const LENIENT = { trim: true, relax_column_count: true, relax_quotes: true, record_delimiter: '\n' } as const;

/** A table copied from Markdown ends in this. Its opening fence passes for a title. */
const CLOSING_FENCE = /[\r\n]```\s*$/;

/** What a spreadsheet would run. Apostrophes before it count too, so that reading undoes writing exactly. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** Reads a table as people and spreadsheets save it. What it can't be sure of is refused, with the line. */
export function readCsv(bytes: Uint8Array, shape: CsvShape): CsvRow[] {
  const lines = decodeText(bytes, shape.name)
    .replace(CLOSING_FENCE, '')
    .split(/\r\r\n|\r\n|\r|\n/);
  const header = findHeader(lines, shape);
  const columns = columnsOf(header, shape);

  const rows: CsvRow[] = [];
  let line = header.line + 1;
  const take = (record: string[], { lines: linesRead }: { lines: number }): null => {
    const cells = cellsOf(record, columns, shape, line);
    if (Object.keys(cells).length > 0) rows.push({ line, cells });
    if (rows.length > shape.maxRows) {
      throw csvFault(shape.name, line, `there are more than ${shape.maxRows} rows. Split the file.`);
    }
    line = header.line + linesRead + 1;
    return null;
  };
  try {
    parse(lines.slice(header.line).join('\n'), { ...LENIENT, delimiter: header.delimiter, on_record: take });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw csvFault(
      shape.name,
      line,
      'the quotes don\'t match. Close each one, and write "" for a quote inside a value.',
    );
  }
  return rows;
}

/** RFC 4180. A cell that a spreadsheet would run as a formula gets a leading apostrophe, which `readCsv` drops. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map(writeCell).join(',')}\r\n`).join('');
}

export function csvFault(name: string, line: number, message: string): PleachError {
  return new PleachError('BadRequest', `${name}, line ${line}: ${message}`);
}

function writeCell(value: string): string {
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The line and the delimiter that give the most known columns. */
function findHeader(lines: readonly string[], shape: CsvShape): Header {
  let best: Header | undefined;
  let mostKnown = 0;
  for (const [index, text] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const titles = splitLine(text, delimiter);
      const known = new Set(titles.flatMap((title) => columnNamed(title, shape) ?? [])).size;
      if (known <= mostKnown) continue;
      best = { line: index + 1, delimiter, titles };
      mostKnown = known;
    }
  }
  if (best) return best;
  throw csvFault(
    shape.name,
    1,
    `there is no header. Add a row that names the columns: ${listChoices(shape.columns)}.`,
  );
}

function splitLine(text: string, delimiter: string): string[] {
  try {
    return parse(text, { ...LENIENT, delimiter })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** Undefined for a column without a title. */
function columnsOf({ line, titles }: Header, shape: CsvShape): (string | undefined)[] {
  const seen = new Set<string>();
  return titles.map((title) => {
    if (title.trim() === '') return undefined;
    const column = columnNamed(title, shape);
    if (column === undefined) {
      const known = listChoices(shape.columns);
      throw csvFault(
        shape.name,
        line,
        `the column '${title.slice(0, 80)}' is unknown. Remove it, or use one of: ${known}.`,
      );
    }
    if (seen.has(column))
      throw csvFault(shape.name, line, `the column '${column}' occurs twice. Remove one.`);
    seen.add(column);
    return column;
  });
}

function columnNamed(title: string, { columns }: CsvShape): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_\p{Cf}-]/gu, '');
  return columns.find((column) => plain(column) === plain(title));
}

function cellsOf(
  record: readonly string[],
  columns: readonly (string | undefined)[],
  { name, verbatim }: CsvShape,
  line: number,
): Record<string, string> {
  const entries = record.flatMap((cell, index): [string, string][] => {
    const text = cell.trim();
    if (text === '') return [];
    const column = columns[index];
    if (column === undefined) {
      const fix = 'Name the column, or put quotes around a value that holds the delimiter.';
      throw csvFault(name, line, `cell ${index + 1} has no column in the header. ${fix}`);
    }
    if (verbatim?.includes(column)) return [[column, cell]];
    return [[column, text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text]];
  });
  return Object.fromEntries(entries);
}
