import ICAL from 'ical.js';
import { describe, expect, test } from 'vitest';
import { childrenNamed, childText, parseXml } from '../../src/kernel/xml.ts';
import { formOn, submit } from '../editing/forms.ts';
import { ORIGIN, SITE_URL, startSite } from '../harness.ts';
import { startSiteWithMail } from '../mail/mailbox.ts';
import { wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const DISCUSSION = 'plone.app.discussion.interfaces.IDiscussionSettings';
const logsIn = async ({ visitor }, login, password) =>
  (await visitor.post('/@login', { login, password })).status === 200;

describe('accounts', () => {
  test('a visitor registers, and chooses a password through the mailed link, which works once', async () => {
    const site = await startSiteWithMail({ 'plone.enable_self_reg': true });
    const { visitor } = site;
    expect((await visitor.page('/login')).text).toContain('/@@register');
    const refused = await submit(visitor, await visitor.page('/register'), {
      username: 'reader',
      email: 'none',
    });
    expect(wordsOf(refused)).toContain("'none' is not an email address");
    expect((await submit(visitor, refused, { email: 'reader@example.org' })).status).toBe(303);

    const [{ text }] = await site.collect();
    const form = await visitor.page(/example\.org(\/passwordreset\S+)/.exec(text)[1]);
    const choose = (password, again = password) => submit(visitor, form, { password, password_ctl: again });
    const mistyped = await choose('a long secret', 'a long secert');
    expect(wordsOf(mistyped)).toContain('The passwords differ.');
    expect(mistyped.text).not.toContain('a long sec');

    expect((await choose('a long secret')).headers.location).toBe(`${SITE_URL}/@@login`);
    expect((await choose('another secret')).headers.location).toBe(`${SITE_URL}/@@mail_password_form`);
    expect(await logsIn(site, 'reader', 'a long secret')).toBe(true);
  });

  test('X13: asking for a link looks the same for a name that nobody has, and registering can be off', async () => {
    const site = await startSiteWithMail();
    const { admin, visitor } = site;
    await admin.patch('/@users/admin', { email: 'admin@example.org' });
    const ask = async (userid) =>
      (await submit(visitor, await visitor.page('/mail_password_form'), { userid })).headers['set-cookie'];
    expect(await ask('nobody')).toEqual(await ask('admin'));
    expect((await site.collect()).map(({ to }) => to)).toEqual([['admin@example.org']]);
    expect((await visitor.page('/register')).status).toBe(403);
  });
});

test("the contact form mails the site's own address, and says so where it can't", async () => {
  const { visitor, collect } = await startSiteWithMail();
  const refused = await submit(visitor, await visitor.page('/contact-form'), { message: 'Hello' });
  expect(formOn(refused).data.get('message')).toBe('Hello');
  await submit(visitor, refused, { from: 'reader@example.org' });
  expect(await collect()).toMatchObject([
    { to: ['site@example.org'], text: expect.stringContaining('Hello') },
  ]);

  const mute = await (await startSite()).visitor.page('/contact-info');
  expect([mute.status, wordsOf(mute)]).toEqual([200, expect.stringContaining('sets up mail')]);
});

test('X2: a comment waits for review, stays text, and takes replies', async () => {
  const flags = ['globally_enabled', 'anonymous_comments', 'moderation_enabled'];
  const settings = Object.fromEntries(flags.map((name) => [`${DISCUSSION}.${name}`, true]));
  const { admin, visitor } = await startSite({ settings });
  await admin.add('/talk', { '@type': 'Event', allow_discussion: true }, PUBLISH);
  const send = (client, form) =>
    client.post('/talk/@@comment', String(new URLSearchParams(form)), {
      accept: 'text/html',
      origin: ORIGIN,
    });

  const empty = await send(visitor, { _action: 'add', text: ' ', author_name: 'A reader' });
  expect([empty.status, formOn(empty).data.get('author_name')]).toEqual([400, 'A reader']);
  await send(visitor, { _action: 'add', text: '<b>First</b>' });
  expect((await visitor.page('/talk')).text).not.toContain('&lt;b>First');

  const [, comment] = /id="comment-(\d+)"/.exec((await admin.page('/talk')).text);
  expect((await send(visitor, { _action: 'publish', comment })).status).toBeGreaterThanOrEqual(401);
  await send(admin, { _action: 'publish', comment });
  await send(admin, { _action: 'add', comment, text: 'Answered' });
  expect((await visitor.page('/talk')).text).toMatch(/2 comments.*&lt;b>First.*level-1.*Answered/s);

  await send(admin, { _action: 'delete', comment });
  expect((await visitor.page('/talk')).text).not.toContain('Answered');
});

describe('T6: what lists the site shows nothing closed', () => {
  async function furnished(settings = {}) {
    const site = await startSite({ settings });
    await site.admin.add('/news', { title: 'News' }, PUBLISH);
    const values = { title: 'Oak & <ash>\u0001', description: '<i>Tall', subjects: ['trees'] };
    await site.admin.add('/news/oak', values, PUBLISH);
    await site.admin.add('/news/secret', { title: 'Secret oak' });
    return site;
  }

  test('feeds', async () => {
    const { admin, visitor } = await furnished();
    const [channel] = parseXml((await visitor.page('/news/RSS')).text, 'rss').children;
    const items = childrenNamed(channel, 'item');
    expect(items.map((item) => childText(item, 'title'))).toEqual(['Oak & <ash>']);
    expect(childText(items[0], 'description')).toContain('&lt;i');

    const entries = childrenNamed(parseXml((await visitor.page('/news/atom.xml')).text, 'atom'), 'entry');
    expect(entries.map((entry) => childText(entry, 'summary'))).toEqual(['<i>Tall']);
    expect((await visitor.page('/news')).text).toContain(`${SITE_URL}/news/rss.xml`);
    expect((await visitor.page('/news/secret/rss.xml')).status).toBe(401);

    await admin.patch('/@registry', {
      'plone.base.interfaces.syndication.ISiteSyndicationSettings.allowed': false,
    });
    expect((await visitor.page('/news/rss.xml')).status).toBe(404);
  });

  test('the site maps, even where a Manager asks for the one for crawlers', async () => {
    const { admin, visitor } = await furnished();
    const urls = parseXml((await admin.page('/sitemap.xml')).text, 'map').children.map((url) =>
      childText(url, 'loc'),
    );
    expect(urls.sort()).toEqual([SITE_URL, `${SITE_URL}/news`, `${SITE_URL}/news/oak`]);
    const [, named] = /^Sitemap: (.*)/m.exec((await visitor.page('/robots.txt')).text);
    expect((await visitor.page(named)).text).toContain('<urlset');
    expect(wordsOf(await visitor.page('/sitemap'))).toMatch(/News\s+Oak & <ash>\W*$/);
  });

  test('the suggestions on a 404', async () => {
    const reply = await (await furnished()).visitor.page('/old/oak-(tree).html');
    expect(reply.status).toBe(404);
    expect(wordsOf(reply)).toContain('Oak & <ash>');
    expect(reply.text).not.toContain('Secret');
  });

  test("an author's page, which visitors get only where the site says so", async () => {
    expect((await (await furnished()).visitor.page('/author/admin')).status).toBe(401);
    const { admin, visitor, addUser } = await furnished({ 'plone.allow_anon_views_about': true });
    await admin.patch('/@users/admin', { fullname: 'The Admin', email: 'admin@example.org' });
    const { text } = await visitor.page('/author/admin');
    expect(text).toMatch(/The Admin.*Oak/s);
    expect(text).not.toMatch(/Secret|admin@example/);
    await addUser('silent');
    expect((await visitor.page('/author/silent')).status).toBe(404);
  });

  test("a folder's calendar, which describes each zone once", async () => {
    const { admin, visitor } = await furnished();
    const times = {
      '@type': 'Event',
      timezone: 'Europe/Berlin',
      start: '2030-01-01T10:00',
      end: '2030-01-01T11:00',
    };
    for (const id of ['one', 'two']) await admin.add(`/news/${id}`, times, PUBLISH);
    await admin.add('/news/three', times);
    const calendar = new ICAL.Component(ICAL.parse((await visitor.page('/news/ics_view')).text));
    const titles = calendar
      .getAllSubcomponents('vevent')
      .map((event) => event.getFirstPropertyValue('summary'));
    expect([titles.sort(), calendar.getAllSubcomponents('vtimezone').length]).toEqual([['one', 'two'], 1]);
  });
});

test("a page's head names its one address, and its translations that are open", async () => {
  const { admin, visitor } = await startSite({
    settings: { 'plone.available_languages': ['en', 'de', 'fr'] },
  });
  await admin.post('/@addons/plone.app.multilingual/install');
  const { UID } = await admin.add('/en/trees', { title: 'Trees', description: '"Tall"' }, PUBLISH);
  await admin.add('/de/baeume', { translation_of: UID, language: 'de' }, PUBLISH);
  await admin.add('/fr/arbres', { translation_of: UID, language: 'fr' });

  const { text } = await visitor.page('/en/trees/view?utm_source=x');
  expect(text).toContain(`<link rel="canonical" href="${SITE_URL}/en/trees"`);
  expect(text).toContain('<meta property="og:description" content="&quot;Tall&quot;"');
  expect([...text.matchAll(/rel="alternate" hreflang="(\w+)"/g)].map(([, code]) => code)).toEqual([
    'en',
    'de',
  ]);
});
