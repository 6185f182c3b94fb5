import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readText } from '../../src/extraction/readers/read.ts';
import { openDocument, pdfOf } from './samples.ts';

/** All were saved by LibreOffice. */
const file = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

const SURVEY = `Hedge survey

The hornbeam by the café was laid in the winter before last, and has since grown thick enough to hold sheep & goats.

Größe zwei Meter`;
const TALK = 'Laying hornbeam\n\nCut low\n\nGröße matters';

test.each([
  ['survey.pdf', SURVEY],
  ['survey.docx', SURVEY],
  ['survey.odt', SURVEY],
  ['stock.xlsx', 'Stock\n\nSpecies Größe\n\nHornbeam 120\n\nOrders\n\nQuince Hornbeam'],
  ['stock.ods', 'Species\n\nGröße\n\nHornbeam\n\n120\n\nQuince\n\nHornbeam'],
  ['talk.pptx', TALK],
  ['talk.odp', TALK],
])('%s gives its paragraphs in order, whatever it claims to be', async (name, text) => {
  expect(await readText(file(name), 'plain')).toBe(text);
});

test('a Japanese word in a PDF stays whole across a line break', async () => {
  const pdf = pdfOf('BT /F 12 Tf 20 100 Td <6771> Tj 0 -14 Td <4eac90fd> Tj ET');
  expect(await readText(pdf, 'pdf')).toBe('東京都');
});

const FRENCH = 'Le cœur du café\n\nÀ bientôt';
const RUSSIAN = 'Живая изгородь растёт вдоль дороги и защищает поле от ветра';
const JAPANESE = '東京都の地図をここで見ることができます。';
const encodeRussian = (text) =>
  Buffer.from([...text].map((c) => (c === ' ' ? 32 : c === 'ё' ? 0xb8 : c.charCodeAt(0) - 0x350)));

test.each([
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${FRENCH.replaceAll('\n', '\r\n')}`), FRENCH],
  ['decomposed UTF-8', Buffer.from(FRENCH.normalize('NFD')), FRENCH],
  [
    'UTF-8 with a stray byte and a zero',
    Buffer.from([...Buffer.from(FRENCH), 0, 0xeb, 32]),
    `${FRENCH}\ufffd`,
  ],
  ['UTF-16', Buffer.from(`\ufeff${FRENCH}`, 'utf16le'), FRENCH],
  ['UTF-16 with no mark', Buffer.from(FRENCH, 'utf16le').swap16(), FRENCH],
  ['windows-1252', Buffer.from(FRENCH.replace('œ', '\x9c'), 'latin1'), FRENCH],
  ['windows-1251', encodeRussian(RUSSIAN), RUSSIAN],
  [
    'Shift JIS',
    Buffer.from('938c8b9e937382cc926e907d82f082b182b182c58ca982e982b182c682aa82c582ab82dc82b78142', 'hex'),
    JAPANESE,
  ],
])('a plain file in %s is read', async (_encoding, bytes, text) => {
  expect(await readText(bytes, 'plain')).toBe(text);
});

test('S3: HTML gives what a reader sees, in the encoding that it declares', async () => {
  const html = `<!doctype html><meta charset="iso-8859-2"><title>\xa3\xf3d\xbc</title><style>p { color: red }</style>
    <p>horn<b>beam</b> &amp;\nyew<br>box<p>oak<script>hidden()</script><table><tr><td>one<td>two</table>`;
  expect(await readText(Buffer.from(html, 'latin1'), 'html')).toBe(
    'Łódź\n\nhornbeam & yew\nbox\n\noak\n\none two',
  );
});

test('X6: an office file with a DTD is refused', async () => {
  const bytes = await openDocument('<!DOCTYPE a [<!ENTITY e "laugh">]><a><text:p>&e;</text:p></a>');
  await expect(readText(bytes, 'office')).rejects.toThrow('content.xml has a DTD');
});
