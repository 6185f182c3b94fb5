import { expect, test } from 'vitest';
import { readCsv, writeCsv } from '../../src/kernel/csv.ts';

const shape = { name: 'a.csv', columns: ['id', 'home_page'], maxRows: 3 };
const cellsOf = (file) => readCsv(Buffer.from(file), shape).map(({ cells }) => cells);

test.each([
  '\uFEFFid,home_page\r\né,b\r\n',
  Buffer.from('\uFEFFid\thome_page\né\tb', 'utf16le'),
  'sep=;\rid;home_page\ré;b',
  '```csv\nid,home_page\né,b\n```\n',
  'Our "users\n\n ID , Home Page ,\n,,\n é , "b" ,\n\n',
])('%j reads as a clean file does', (file) => {
  expect(cellsOf(file)).toEqual([{ id: 'é', home_page: 'b' }]);
});

test.each([
  ['a,b', 'line 1: there is no header'],
  ['id,colour\na,b', "line 1: the column 'colour' is unknown"],
  ['id,ID\na,b', 'occurs twice'],
  ['Title\nid\n"a\nb"\n\nc,d', 'line 6: cell 2 has no column'],
  ['id\na\n"b\nc', 'line 3: the quotes'],
  ['id\na\nb\nc\nd', 'line 5: there are more than 3 rows'],
  [Buffer.from('id\né', 'latin1'), 'line 2: this is not UTF-8'],
])('%j is refused', (file, message) => {
  expect(() => cellsOf(file)).toThrow(message);
});

test.each(['=1+1', '+1', '-1', '@a', "'=1"])('X2: %j is written as text, and read back', (id) => {
  const file = writeCsv([['id'], [id]]);
  expect(file).toBe(`id\r\n'${id}\r\n`);
  expect(cellsOf(file)).toEqual([{ id }]);
});
