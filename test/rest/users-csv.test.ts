import { expect, test } from 'vitest';
import { PASSWORD, startSite } from '../harness.ts';

const CSV = { 'content-type': 'text/csv' };
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=edge' };
const part = (text) =>
  `--edge\r\nContent-Disposition: form-data; name="file"; filename="users.csv"\r\n\r\n${text}\r\n--edge--\r\n`;

test('uploaded users can log in, and are exported without formulas', async () => {
  const site = await startSite();
  const file = `username,fullname,roles,password\nauthor,=1+1,"Member, Editor",${PASSWORD}\nreader,,,`;
  const reply = await site.admin.post('/@users', part(file), MULTIPART);
  expect([reply.status, reply.body.items_total]).toEqual([201, 2]);
  expect((await site.as('author').read('/@users/author')).fullname).toBe('=1+1');
  expect((await site.admin.get('/@users', { accept: 'text/csv' })).text.split('\r\n')).toEqual([
    'id,username,fullname,email,roles,groups',
    `author,author,'=1+1,,"Editor, Member",AuthenticatedUsers`,
    'admin,admin,,,Manager,AuthenticatedUsers',
    'reader,reader,,,Member,AuthenticatedUsers',
    '',
  ]);
  expect((await site.as('author').get('/@users', { accept: 'text/csv' })).status).toBe(401);
});

test.each([
  ['id,roles\nauthor,\nother,Manager', CSV, 403, 'line 3'],
  ['id,password\nauthor,\nother,short', CSV, 400, 'line 3: The password is too short'],
  ['id\nauthor\nauthor', CSV, 400, 'line 3: There is already'],
  [part('id\nauthor').slice(0, -12), MULTIPART, 400, 'multipart'],
  ['id\nauthor', MULTIPART, 400, 'multipart'],
])('%j adds nobody', async (body, headers, status, cause) => {
  const site = await startSite({ users: { chief: ['Site Administrator'] } });
  const reply = await site.as('chief').post('/@users', body, headers);
  expect([reply.status, reply.body.error.message]).toEqual([status, expect.stringContaining(cause)]);
  expect((await site.admin.get('/@users/author')).status).toBe(404);
});

test('a registrant cannot upload users', async () => {
  const site = await startSite({ settings: { 'plone.enable_self_reg': true } });
  expect((await site.visitor.post('/@users', 'id\nauthor', CSV)).status).toBe(400);
  expect((await site.admin.get('/@users/author')).status).toBe(404);
});
