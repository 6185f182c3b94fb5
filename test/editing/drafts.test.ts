import { describe, expect, test } from 'vitest';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';
import { contentOf, wordsOf } from '../web/html.ts';
import { formOn, pngFile, submit } from './forms.ts';

const MINUTE = 60_000;

async function startWithPage(options = {}) {
  const site = await startSite({ users: { editor: ['Editor', 'Reader', 'Contributor'] }, ...options });
  await site.admin.add('/page', paragraphs('First'), { publish: true });
  const editor = site.as('editor');
  const form = await editor.page('/page/edit');
  /** As the form's script does. */
  const send = (_action, changes = {}) =>
    submit(editor, form, { _action, _form: 'one', _user: 'editor', ...changes });
  const titleInForm = async () => formOn(await editor.page('/page/edit')).data.get('title');
  const isLocked = async () => (await site.admin.read('/page/@lock')).locked;
  return { ...site, editor, form, send, titleInForm, isLocked };
}

describe('autosave', () => {
  test.each(['save', 'discard'])(
    'that arrives after %s brings back neither draft nor lock',
    async (action) => {
      const { send, titleInForm, isLocked, editor } = await startWithPage();
      await send('autosave', { title: 'Early' });
      expect(await titleInForm()).toBe('Early');
      await send(action);

      expect((await send('autosave', { title: 'Late' })).body).toEqual({ closed: true });
      await send('hold');
      expect([await titleInForm(), await isLocked()]).toEqual(['page', false]);
      expect((await editor.page('/dashboard')).text).not.toContain('Discard the draft');

      await send('autosave', { _form: 'two', title: 'Next' });
      await send('autosave', { title: 'Later still' });
      expect(await titleInForm()).toBe('Next');
    },
  );

  test('is refused under another login, and an old copy does not replace a newer draft', async () => {
    const { send, titleInForm } = await startWithPage();
    expect((await send('autosave', { _user: 'admin', title: 'Theirs' })).status).toBe(401);
    await send('autosave', { _form: 'two', title: 'Newer' });
    expect((await send('recover', { title: 'Older' })).status).toBe(409);
    expect(await titleInForm()).toBe('Newer');

    await send('revert');
    expect(await titleInForm()).toBe('page');
  });
});

test('a form whose item has been renamed meanwhile is sent on with its entries', async () => {
  const { admin, editor, form } = await startWithPage();
  await admin.patch('/page', { id: 'moved' });
  const { status, headers } = await submit(editor, form, { title: 'Mine' });
  expect([status, headers.location]).toEqual([308, `${SITE_URL}/moved/@@edit`]);
});

describe('the preview', () => {
  test('shows the draft to its author alone, whatever is invalid, and leads back', async () => {
    const { send, editor, admin, visitor } = await startWithPage({ profile: 'classic' });
    const { headers } = await send('preview', { description: 'Quince', title: '', effective: 'soon' });
    const preview = await editor.page(headers.location);
    expect(wordsOf(preview)).toMatch(/Untitled[\s\S]*Quince/);
    expect(preview.text).toContain(`<a href="${SITE_URL}/page/@@edit">Back to the form</a>`);
    expect(preview.headers['cache-control']).toContain('no-store');

    expect((await admin.page(headers.location)).text).not.toContain('Quince');
    expect((await visitor.page(headers.location)).status).toBe(401);
  });

  test('of a new item has its image, and stores nothing', async () => {
    const { admin } = await startSite({ profile: 'classic' });
    const changes = { _action: 'preview', title: 'Oak', image: await pngFile('oak.png') };
    const { headers } = await submit(admin, await admin.page('/++add++News%20Item'), changes);
    const html = contentOf(await admin.page(headers.location));
    const image = await admin.page(/<img[^>]* src="([^"]+)"/.exec(html)[1].replaceAll('&amp;', '&'));
    expect([image.status, image.headers['content-type']]).toEqual([200, 'image/png']);
    expect((await admin.read('/@search?SearchableText=Oak')).items).toEqual([]);
  });

  test('works for an empty form of every stock type', async () => {
    const { admin } = await startSite({ profile: 'classic' });
    for (const type of ['Document', 'Folder', 'Collection', 'Event', 'File', 'Image', 'Link']) {
      expect(wordsOf(await admin.page(`/++add++${type}?preview=frame`)), type).toContain('Untitled');
    }
  });
});

describe('the lock', () => {
  test('lasts while the form is open, tells editors who has it since when, and can be taken over', async () => {
    const { send, admin, visitor, advanceClock, isLocked } = await startWithPage();
    await admin.patch('/@users/editor', { fullname: 'The Editor' });
    await send('hold');
    const { created } = await admin.read('/page/@lock');
    advanceClock(8 * MINUTE);
    await send('hold');
    advanceClock(8 * MINUTE);
    expect(await admin.read('/page/@lock')).toMatchObject({ locked: true, created });
    expect(wordsOf(await admin.page('/page'))).toContain('The Editor has been editing this item since');
    expect((await visitor.page('/page')).text).not.toContain('editing this item');

    await submit(admin, await admin.page('/page/edit'), { _action: 'take-over' });
    expect((await send('hold')).body.lock).toContain('admin has been editing');
    await send('leave');
    expect(await isLocked()).toBe(true);
  });

  test('that is not stealable stays with its holder', async () => {
    const { admin, editor, send } = await startWithPage();
    await admin.post('/page/@lock', { stealable: false });
    expect(wordsOf(await editor.page('/page/edit'))).not.toContain('Take over');
    await send('take-over');
    expect((await admin.read('/page/@lock')).creator).toBe('admin');
  });

  test('is not taken where the site has switched that off', async () => {
    const { send, isLocked } = await startWithPage({ settings: { 'plone.lock_on_ttw_edit': false } });
    expect((await send('hold')).status).toBe(200);
    expect(await isLocked()).toBe(false);
  });

  test('of a check-out leads to the working copy', async () => {
    const { admin } = await startWithPage();
    const copy = (await admin.post('/page/@workingcopy')).body['@id'];
    expect(contentOf(await admin.page('/page/edit'))).toContain(
      `<a href="${copy}">Open the working copy</a>`,
    );
    expect((await admin.page('/page')).text.match(/checked this item out/g)).toHaveLength(1);
    expect(contentOf(await admin.page('/dashboard'))).toContain('Working copy');
  });
});

test('a conflict shows blocks as text, and never mixes two people’s blocks and layout', async () => {
  const { admin, editor, send } = await startWithPage();
  await admin.patch('/page', { title: 'Theirs', ...paragraphs('First', 'Their <b>second</b>') });
  const conflict = await send('save', {
    title: 'Mine',
    blocks: JSON.stringify({ p0: { '@type': 'separator' } }),
  });
  expect(conflict.text).toContain('<blockquote>First\nTheir &lt;b>second&lt;/b></blockquote>');

  await submit(editor, conflict, { _theirs: 'title' });
  expect(await admin.read('/page')).toMatchObject({ title: 'Theirs', blocks_layout: { items: ['p0'] } });
});

test('a short name that is taken has its error at its field', async () => {
  const { admin } = await startWithPage();
  await admin.add('/other');
  for (const path of ['/other/edit', '/++add++Document']) {
    const refused = await submit(admin, await admin.page(path), { title: 'New', id: 'page' });
    expect(refused.text).toMatch(/id="field-id-error"[^>]*>[^<]*already in use/);
  }
});

test('a translation starts with the shared fields, beside its original, and has a draft of its own', async () => {
  const shop = defineAddon({
    name: 'shop',
    types: [
      defineType({
        id: 'Product',
        behaviors: ['plone.dublincore'],
        fields: { price: field.int({ languageIndependent: true }) },
      }),
    ],
  });
  const { admin } = await startSite({
    addons: [shop],
    settings: { 'plone.available_languages': ['en', 'de'] },
  });
  await admin.post('/@addons/plone.app.multilingual/install');
  const { UID } = await admin.add('/en/spade', { '@type': 'Product', price: 12 });

  const url = `/de/++add++Product?translation_of=${UID}`;
  const page = await admin.page(url);
  expect(formOn(page).data.get('price')).toBe('12');
  const pane = /<iframe[^>]* src="([^"]+)"/.exec(page.text)[1];
  expect(wordsOf(await admin.page(pane))).toContain('spade');

  await submit(admin, page, { _action: 'draft', title: 'Spaten' });
  const plain = await admin.page('/de/++add++Product');
  expect([formOn(plain).data.get('title'), plain.text.includes(url)]).toEqual(['', true]);

  await submit(admin, await admin.page(url));
  expect(await admin.read('/de/spaten')).toMatchObject({ price: 12, language: { token: 'de' } });
  expect((await admin.read('/en/spade/@translations')).items).toMatchObject([{ language: 'de' }]);
  expect((await admin.page(`/de/spaten/edit?beside=${UID}`)).text).toContain(`src="${pane}"`);
  expect((await admin.page('/de/++add++Product?translation_of=none')).status).toBe(404);
});
