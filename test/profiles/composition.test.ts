import { expect, test } from 'vitest';
import { defineAddon, viewlet } from '../../src/index.ts';
import { startSite } from '../harness.ts';
import { assign, headersOn, STATIC } from '../portlets/portlets.ts';
import {
  directoryWith,
  expectStableExport,
  exportFiles,
  importFiles,
  notesOf,
  property,
} from './profiles.ts';

const assignment = (attributes, ...properties) =>
  `<assignment manager="plone.leftcolumn" ${attributes}>${properties.join('')}</assignment>`;
const text = (name, attributes = 'category="context" key="/"') =>
  assignment(
    `name="${name}" type="${STATIC}" ${attributes}`,
    property('header', name),
    property('text', '&lt;p>Grüße&lt;/p>'),
  );
const portlets = (...elements) => ({ 'portlets.xml': `<portlets>\n${elements.join('\n')}\n</portlets>` });
const AT_ROOT = 'category="context" key="/"';

async function harbour() {
  const files = Object.fromEntries(
    ['a', 'b', 'c'].flatMap((name) => [
      [`${name}.js`, `${name}()`],
      [`${name}.css`, `.${name}{top:0}`],
    ]),
  );
  const viewlets = ['one', 'two', 'three'].map((name) =>
    viewlet({ name, manager: 'plone.belowcontent', render: () => `[${name}]` }),
  );
  return {
    addons: [defineAddon({ name: 'harbour', resourceDirectory: await directoryWith(files), viewlets })],
  };
}

/** The text of the merged files of one kind that a page loads. */
async function loadedBy(client, extension) {
  const paths =
    (await client.page('/')).text.match(
      new RegExp(`/\\+\\+resource\\+\\+bundles/\\w+\\.${extension}`, 'g'),
    ) ?? [];
  const texts = await Promise.all(paths.map(async (path) => (await client.page(path)).text));
  return texts.join('').replace(/[\s;]/g, '');
}

test('portlets.xml assigns, orders, changes, removes and blocks', async () => {
  const site = await startSite();
  await site.admin.add('/a');
  const files = portlets(
    text('one'),
    text('two', `${AT_ROOT} insert-before="*"`),
    text('hidden', `${AT_ROOT} visible="False"`),
    text('typed', 'category="content_type" key="Document"'),
    text('own', 'category="context" key="/a"'),
    assignment(`${AT_ROOT} type="portlets.Search"`),
    '<blacklist manager="plone.rightcolumn" category="group" location="/" status="block"/>',
  );
  expect(notesOf(await importFiles(site, files))).toBe('');
  expect((await importFiles(site, files)).changed).toBe(false);
  expect(await headersOn(site.admin, '/a')).toEqual(['own', 'two', 'one', 'Search', 'typed']);

  await importFiles(
    site,
    portlets(
      assignment(`${AT_ROOT} name="two" remove="True"`),
      assignment(`${AT_ROOT} name="one"`, property('header', 'first')),
      '<blacklist manager="plone.leftcolumn" category="content_type" location="/a" status="block"/>',
    ),
  );
  expect(await headersOn(site.admin, '/a')).toEqual(['own', 'first', 'Search']);

  await assign(site, '/', 'portlets.Events', { search_base_uid: '/a', state: ['published'] });
  await assign(site, '/', 'portlets.News', { state: [] });
  await assign(site, '/', STATIC, { header: '', text: '<p><a href="/a">A</a></p>\n', more_url: '/a' });
  await expectStableExport(site);
});

test('portlets.xml reports what it leaves out, and fails on a status that means nothing', async () => {
  const site = await startSite();
  const notes = notesOf(
    await importFiles(
      site,
      portlets(
        '<portletmanager name="plone.dashboard1"/>',
        assignment(`${AT_ROOT} type="portlets.Classic"`),
        assignment(`${AT_ROOT} type="portlets.News"`, property('count', '0')),
        text('lost', 'category="context" key="/missing"'),
        assignment(`${AT_ROOT} type="portlets.Search"`, property('enableLivesearch', 'True')),
      ),
    ),
  );
  expect(notes).toMatch(
    /line 2.*dashboard1.*\n.*line 3.*Classic.*\n.*line 4.*count.*\n.*line 5.*missing.*\n.*line 6.*enableLivesearch/,
  );
  const broken = portlets(
    text('one'),
    '<blacklist manager="plone.leftcolumn" category="group" status="maybe"/>',
  );
  await expect(importFiles(site, broken)).rejects.toThrow("line 3: the status 'maybe'");
  expect(await headersOn(site.visitor, '/')).toEqual(['Search']);
});

test('viewlets.xml orders and hides', async () => {
  const options = await harbour();
  const site = await startSite(options);
  const shownAfter = async (tag, inside, attributes = '') => {
    const element = `<${tag} manager="plone.belowcontent" skinname="Harbour" ${attributes}>${inside}</${tag}>`;
    await importFiles(site, { 'viewlets.xml': `<object>${element}</object>` });
    return (await site.visitor.page('/')).text.match(/\[(one|two|three)\]/g).join('');
  };
  expect(
    await shownAfter('order', '<viewlet name="three" insert-before="two"/>', 'based-on="Plone Default"'),
  ).toBe('[one][three][two]');
  expect(await shownAfter('order', '<viewlet name="two"/><viewlet name="one"/>')).toBe('[three][two][one]');
  expect(await shownAfter('hidden', '<viewlet name="two"/><viewlet name="one"/>')).toBe('[three]');
  expect(await shownAfter('hidden', '<viewlet name="one" remove="True"/>')).toBe('[three][one]');
  await expectStableExport(site, options);
});

test('jsregistry.xml and cssregistry.xml say what pages load, in which order and for whom', async () => {
  const options = await harbour();
  const site = await startSite(options);
  const report = await importFiles(site, {
    'jsregistry.xml': `<object name="portal_javascripts">
      <javascript id="++resource++harbour/c.js"/>
      <javascript id="++resource++harbour/a.js"/>
      <javascript id="++resource++harbour/b.js" insert-before="++resource++harbour/c.js" authenticated="True"/>
      <javascript id="toc.js"/>
      <javascript id="++resource++kukit.js" enabled="False"/>
    </object>`,
    'cssregistry.xml':
      '<object><stylesheet id="++resource++harbour/a.css" media="print" cookable="1"/></object>',
  });
  expect(notesOf(report)).toMatch(/^jsregistry.xml, line 5: 'toc.js'.*\n.*line 6.*to switch off.$/);
  expect(await loadedBy(site.visitor, 'js')).toBe('c()a()');
  expect(await loadedBy(site.admin, 'js')).toBe('b()c()a()');
  expect(await loadedBy(site.visitor, 'css')).toBe('.a{top:0}');
  expect(await loadedBy((await expectStableExport(site, options)).admin, 'js')).toBe('b()c()a()');

  await importFiles(site, { 'jsregistry.xml': '<object purge="True"/>' });
  expect(await loadedBy(site.admin, 'js')).toBe('');
  expect((await site.visitor.page('/')).text).toContain('pleach.site/site.js');
});

test("Plone 6's bundles become resources, which later profiles change by the bundle's name", async () => {
  const options = await harbour();
  const site = await startSite(options);
  const bundle = (name, values, more = '') =>
    `<records interface="plone.base.interfaces.IBundleRegistry" prefix="plone.bundles/${name}" ${more}>${Object.entries(
      values,
    )
      .map(([key, value]) => `<value key="${key}">${value}</value>`)
      .join('')}</records>`;
  const load = (...records) =>
    importFiles(site, { 'registry.xml': `<registry>${records.join('')}</registry>` });

  const report = await load(
    bundle('late', { jscompilation: '++plone++harbour/a.js', depends: 'early' }),
    bundle('early', {
      jscompilation: '++resource++harbour/b.js',
      csscompilation: '++resource++harbour/b.css',
    }),
  );
  expect(notesOf(report)).toBe('');
  expect(await loadedBy(site.visitor, 'js')).toBe('b()a()');
  await expectStableExport(site, options);

  await load('<record name="plone.bundles/early.enabled"><value>False</value></record>');
  expect([await loadedBy(site.visitor, 'js'), await loadedBy(site.visitor, 'css')]).toEqual(['a()', '']);
  await load(bundle('late', {}, 'remove="True"'));
  expect(await loadedBy(site.visitor, 'js')).toBe('');
});

test('layers and skins are reported, and change nothing', async () => {
  const site = await startSite(await harbour());
  const before = await exportFiles(site);
  const report = await importFiles(site, {
    'browserlayer.xml':
      '<layers><layer name="harbour" interface="a.I"/><layer name="other" interface="b.I"/></layers>',
    'skins.xml': '<object name="portal_skins"><object name="templates"/><skin-path name="*"/></object>',
  });
  expect(notesOf(report)).toMatch(/^browserlayer.*'other'.\nskins.*'templates'.\nskins.*installed.$/);
  expect(await exportFiles(site)).toEqual(before);
});
