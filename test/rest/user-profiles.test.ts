import sharp from 'sharp';
import { expect, test } from 'vitest';
import { SITE_URL, startSite } from '../harness.ts';

const upload = (bytes, more = {}) => ({
  portrait: { data: Buffer.from(bytes).toString('base64'), encoding: 'base64', ...more },
});
const photo = await sharp({ create: { width: 300, height: 400, channels: 3, background: 'green' } })
  .png()
  .toBuffer();
const users = { author: ['Member'], reviewer: ['Member'] };

test('users set, keep, scale and remove their own portrait, and no other', async () => {
  const site = await startSite({ users });
  const patch = (body) => site.as('author').patch('/@users/author', body);
  expect((await site.as('reviewer').patch('/@users/author', upload(photo))).status).toBe(403);
  await patch(upload(photo));
  const { portrait } = await site.admin.read('/@users/author');
  expect(portrait).toBe(`${SITE_URL}/@portrait/author`);
  await patch({ portrait, location: 'Here' });
  expect((await site.visitor.page(portrait)).bytes).toEqual(photo);

  await patch(upload(photo, { scale: true }));
  const { bytes } = await site.as('author').get('/@portrait');
  expect(await sharp(bytes).metadata()).toMatchObject({ width: 75, height: 100 });
  await patch({ portrait: null });
  expect((await site.visitor.get(portrait)).status).toBe(404);
});

test('X1: HTML is no portrait, and an SVG is a sandboxed attachment', async () => {
  const site = await startSite({ users });
  const html = { ...upload('<p>Hello</p>', { 'content-type': 'image/png' }), location: 'Here' };
  expect((await site.admin.patch('/@users/author', html)).status).toBe(400);
  expect((await site.admin.read('/@users/author')).location).toBeNull();

  await site.admin.patch(
    '/@users/author',
    upload('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
  );
  expect((await site.visitor.get('/@portrait/author')).headers).toMatchObject({
    'content-disposition': expect.stringMatching(/^attachment/),
    'content-security-policy': expect.stringMatching(/^sandbox/),
  });
});

test('@principals finds users and groups, for those who manage them', async () => {
  const site = await startSite({ users });
  expect(await site.admin.read('/@principals?search=review')).toMatchObject({
    users: [{ id: 'reviewer' }],
    groups: [{ id: 'Reviewers' }],
  });
  expect((await site.admin.get('/@principals')).status).toBe(400);
  expect((await site.as('author').get('/@principals?search=review')).status).toBe(401);
});

test("the user schemas have Plone's fields", async () => {
  const { visitor } = await startSite();
  expect(await visitor.read('/@userschema')).toMatchObject({
    fieldsets: [{ fields: ['fullname', 'email', 'home_page', 'description', 'location', 'portrait'] }],
    required: ['email'],
  });
  expect(await visitor.read('/@userschema/registration')).toMatchObject({
    fieldsets: [{ fields: ['fullname', 'email', 'username', 'password', 'password_ctl', 'mail_me'] }],
    required: ['email', 'username', 'password', 'password_ctl'],
  });
});
