import { describe, expect, test } from 'vitest';
import { fill, press, said } from '../editing/forms.ts';
import { PASSWORD } from '../harness.ts';
import { startSiteWithMail } from '../mail/mailbox.ts';

const DAY = 86_400_000;

async function library() {
  const site = await startSiteWithMail(
    { 'plone.enable_self_reg': true, 'plone.enable_user_pwd_choice': true },
    { users: { moderator: ['Member', 'Contributor'] } },
  );
  const { admin } = site;
  await admin.post('/@addons/pleach.books/install');
  await admin.post('/@groups', { groupname: 'lawyers' });
  await admin.post('/@users', { username: 'reader', email: 'reader@example.org', password: PASSWORD });
  const add = async (id, values) => (await admin.add(`/${id}`, { '@type': 'Book', ...values })).UID;
  const uids = {
    law: await add('law', {
      title: 'Law',
      moderator_email: 'moderator@example.org',
      fallback_email: 'office@example.org',
      group: 'lawyers',
    }),
    art: await add('art', { title: 'Art', fallback_email: 'office@example.org' }),
    secret: await add('secret', { title: 'Marker' }),
  };
  await admin.add('/law/one', { '@type': 'Chapter' });
  await admin.post('/law/@sharing', { entries: [{ id: 'moderator', roles: { Editor: true } }] });
  const reader = site.as('reader');
  const ask = (...books) => reader.post('/@request-book-access', { books });
  return { ...site, uids, reader, ask, moderator: site.as('moderator') };
}

const recipients = (mails) => mails.flatMap(({ to }) => to).sort();

describe('asking for a book', () => {
  test('mails its moderator, or else the fallback, once', async () => {
    const { ask, uids, collect } = await library();
    expect((await ask(uids.law, uids.art)).body).toEqual({ success: true });
    await ask(uids.law);

    const mails = await collect();
    expect(recipients(mails)).toEqual(['moderator@example.org', 'office@example.org']);
    expect(mails.map(({ text }) => text).join()).toContain(
      'https://www.example.org/law/@@book-share?userid=reader',
    );
  });

  test('goes on to the fallback after three days, unless it has been answered', async () => {
    const { ask, uids, collect, advanceClock, moderator } = await library();
    await ask(uids.law);
    await collect();
    advanceClock(3 * DAY + 1);
    expect(recipients(await collect())).toEqual(['office@example.org']);

    await ask(uids.law);
    await collect();
    await press(moderator, '/law/@@book-share', { userid: 'reader', decline: '1' });
    advanceClock(3 * DAY + 1);
    expect(await collect()).toEqual([]);
  });

  test('needs a login, and shows nothing of a book that takes no requests', async () => {
    const { ask, uids, visitor, reader, collect } = await library();
    expect((await visitor.post('/@request-book-access', { books: [uids.law] })).status).toBe(401);
    for (const refused of [await ask(uids.law, uids.secret), await ask(), await ask(7)]) {
      expect(refused.status).toBe(400);
      expect(refused.text).not.toContain('Marker');
    }
    expect(await collect()).toEqual([]);

    for (const { text } of [await visitor.page('/@@register'), await reader.page('/@@request-book-access')]) {
      expect(text).toContain('Law');
      expect(text).not.toMatch(/Marker|moderator@/);
    }
    expect(said(await fill(reader, '/@@request-book-access', { books: [uids.art] }))).toContain(
      'has been sent',
    );
    expect(recipients(await collect())).toEqual(['office@example.org']);
  });

  test("doesn't offer a book's working copy", async () => {
    const { admin, visitor, ask } = await library();
    const copy = (await admin.post('/law/@workingcopy')).body['@id'];
    await admin.patch(copy, { title: 'Marker' });

    expect((await visitor.page('/@@register')).text).not.toContain('Marker');
    expect((await ask((await admin.read(copy)).UID)).status).toBe(400);
  });

  test('is part of registering, which grants nothing by itself', async () => {
    const { visitor, uids, collect, as } = await library();
    const account = { username: 'newcomer', email: 'new@example.org', password: PASSWORD };
    expect((await visitor.post('/@users', { ...account, books: [uids.secret] })).status).toBe(400);
    expect((await visitor.post('/@users', { ...account, books: [uids.law] })).status).toBe(201);

    expect(recipients(await collect())).toEqual(['moderator@example.org']);
    expect((await as('newcomer').get('/law')).status).toBe(401);
  });
});

describe('approving', () => {
  test('the link only asks, and the POST adds the user to the group and tells them', async () => {
    const { ask, uids, collect, moderator, reader, admin } = await library();
    await ask(uids.law);
    await collect();
    expect((await moderator.page('/law/@@book-share?userid=reader')).text).toContain('reader@example.org');
    expect((await press(reader, '/law/@@book-share', { userid: 'reader' })).status).not.toBe(303);
    expect((await reader.get('/law/one')).status).toBe(401);

    expect(said(await press(moderator, '/law/@@book-share?userid=reader'))).toContain('told by mail');
    expect((await reader.get('/law/one')).status).toBe(200);
    expect((await reader.read('/law')).moderator_email).toBeUndefined();
    expect((await admin.read('/@groups/lawyers')).members.items).toEqual(['reader']);
    expect(await collect()).toMatchObject([
      { to: ['reader@example.org'], text: expect.stringContaining('https://www.example.org/law') },
    ]);
    expect((await moderator.page('/law/@@book-share')).text).toContain('Nobody is waiting');
  });

  test('whoever adds a user grants their books at once, also those without a group', async () => {
    const { admin, uids, collect, as } = await library();
    const account = { username: 'added', email: 'added@example.org', password: PASSWORD };
    await admin.post('/@users', { ...account, books: [uids.art, uids.law] });

    for (const path of ['/art', '/law']) expect((await as('added').get(path)).status).toBe(200);
    expect(await collect()).toMatchObject([
      { to: ['added@example.org'], text: expect.stringContaining('these books') },
    ]);
  });

  test('X12: gives a moderator no way into another group, or a mighty one', async () => {
    const { admin, moderator } = await library();
    await moderator.patch('/law', { group: 'Administrators' });
    expect((await admin.read('/law')).group.token).toBe('lawyers');

    const [{ target }] = (await moderator.post('/@copy', { source: '/law' })).body;
    expect((await admin.read(target)).group).toBeNull();

    await admin.patch('/law', { group: 'Administrators' });
    const refused = await press(moderator, '/law/@@book-share', { userid: 'moderator' });
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('on the whole site')]);
    expect((await admin.read('/@groups/Administrators')).members.items).toEqual([]);
  });

  test('X12: only those who manage users approve into a group that edits somewhere, or reads all', async () => {
    const { admin, moderator, reader } = await library();
    const approve = (client, userid) => press(client, '/law/@@book-share', { userid });
    await admin.add('/intranet');
    await admin.post('/@groups', { groupname: 'staff' });
    await admin.patch('/@groups/staff', { users: { lawyers: true } });

    await admin.patch('/@groups/staff', { roles: ['Reader'] });
    expect((await approve(moderator, 'moderator')).status).toBe(403);
    await admin.patch('/@groups/staff', { roles: [] });
    await admin.post('/intranet/@sharing', { entries: [{ id: 'staff', roles: { Editor: true } }] });
    const refused = await approve(moderator, 'moderator');
    expect([refused.status, refused.text]).toEqual([403, expect.stringContaining('Editor')]);
    expect((await admin.read('/@groups/lawyers')).members.items).toEqual([]);

    expect((await approve(admin, 'reader')).status).toBe(303);
    expect((await reader.get('/law')).status).toBe(200);
  });

  test('X12: neither an old version nor a working copy changes the group for a moderator', async () => {
    const { admin, moderator } = await library();
    await admin.post('/@groups', { groupname: 'clerks' });
    await admin.patch('/law', { title: 'New law', group: 'clerks' });

    await moderator.patch('/law/@history', { version: 0 });
    expect(await admin.read('/law')).toMatchObject({ title: 'Law', group: { token: 'clerks' } });

    const copy = (await moderator.post('/law/@workingcopy')).body['@id'];
    expect((await admin.read(copy)).group).toBeNull();
    await admin.patch(copy, { title: 'Newest law', group: 'lawyers' });
    await moderator.patch(`${copy}/@workingcopy`);
    expect(await admin.read('/law')).toMatchObject({ title: 'Newest law', group: { token: 'clerks' } });
  });
});
