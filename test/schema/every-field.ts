import { expect } from 'vitest';
import { field } from '../../src/schema/field-builders.ts';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

export const upload = { data: 'notes', filename: 'notes.txt', 'content-type': 'text/plain' };

/** One field of each kind, with what a client sends, and what it then reads where that differs. */
export const EVERY_FIELD = {
  textLine: { field: field.textLine(), sent: ' Oak ', read: 'Oak' },
  text: { field: field.text(), sent: 'Oak\n<script>alert(1)</script>\n' },
  sourceText: { field: field.sourceText(), sent: '  indented' },
  password: { field: field.password(), sent: ' secret' },
  ascii: { field: field.ascii(), sent: 'a\nb' },
  asciiLine: { field: field.asciiLine(), sent: 'javascript:alert(1)' },
  bytes: { field: field.bytes(), sent: 'a\nb' },
  bytesLine: { field: field.bytesLine(), sent: 'ab' },
  uri: { field: field.uri(), sent: 'https://example.org/a' },
  link: { field: field.link(), sent: 'https://example.org/b' },
  ident: { field: field.id(), sent: 'site.news' },
  dottedName: { field: field.dottedName(), sent: 'site.news' },
  email: { field: field.email(), sent: 'office@example.org' },
  bool: { field: field.bool(), sent: 'True', read: true },
  int: { field: field.int(), sent: '-12', read: -12 },
  float: { field: field.float(), sent: '1e-3', read: 0.001 },
  decimal: { field: field.decimal(), sent: '0.10000000000000000001' },
  date: { field: field.date(), sent: '2030-01-31T23:30:00-08:00', read: '2030-01-31' },
  datetime: { field: field.datetime(), sent: '2030-01-31T14:30:00+01:00', read: '2030-01-31T13:30:00+00:00' },
  time: { field: field.time(), sent: '09:05', read: '09:05:00' },
  timedelta: { field: field.timedelta(), sent: 90.5 },
  choice: {
    field: field.choice({
      choices: [
        { value: 1, token: '2', title: 'One' },
        { value: 2, token: '1' },
      ],
    }),
    sent: '2',
    read: { title: 'One', token: '2' },
  },
  list: { field: field.list(field.int()), sent: [2, '2', 1], read: [2, 2, 1] },
  tuple: { field: field.tuple(field.textLine()), sent: ['b', 'a'] },
  set: {
    field: field.set(field.choice({ choices: ['1', '2'] })),
    sent: [2],
    read: [{ title: '2', token: '2' }],
  },
  frozenSet: { field: field.frozenSet(field.date()), sent: ['2030-01-31'] },
  dict: {
    field: field.dict(field.bool(), { keyType: field.int() }),
    sent: { '07': 'false' },
    read: { 7: false },
  },
  object: {
    field: field.object({ street: field.textLine(), number: field.int({ default: 1 }) }),
    sent: { street: 'High Street', other: 1 },
    read: { street: 'High Street', number: 1 },
  },
  json: { field: field.json(), sent: { a: [1, null, { b: '' }] } },
  blocks: { field: field.blocks(), sent: { a: { '@type': 'html', html: '<p>Oak</p>' } } },
  richText: {
    field: field.richText(),
    sent: '<p onclick="x()">Oak</p>',
    read: { 'content-type': 'text/html', data: '<p>Oak</p>', encoding: 'utf-8' },
  },
  plainText: {
    field: field.richText(),
    sent: { data: "a's <b>", 'content-type': 'text/plain' },
    read: { 'content-type': 'text/plain', data: '<p>a&#x27;s &lt;b&gt;</p>', encoding: 'utf-8' },
  },
  file: {
    field: field.file(),
    sent: upload,
    read: expect.objectContaining({ filename: 'notes.txt', size: 5 }),
  },
  image: {
    field: field.image(),
    sent: { data: PIXEL, encoding: 'base64', filename: 'dot.png' },
    read: expect.objectContaining({ 'content-type': 'image/png', width: 1, height: 1 }),
  },
  relation: { field: field.relation(), sent: '/target', read: expect.objectContaining({ title: 'target' }) },
  relationList: {
    field: field.relationList(),
    sent: ['/target'],
    read: [expect.objectContaining({ title: 'target' })],
  },
};

export function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}
