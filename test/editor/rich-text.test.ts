import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { htmlToPage } from '../../client/manage/editor/format/html-in.ts';
import { pageToHtml } from '../../client/manage/editor/format/html-out.ts';
import { htmlToText, sanitizeHtml } from '../../src/schema/html.ts';
import { FIXTURES } from '../harness.ts';
import { exported, linesOf, open, save } from './documents.ts';

const treeOf = ({ childNodes }) =>
  childNodes.map(
    (node) =>
      node.value ?? {
        tag: node.tagName,
        attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
        children: treeOf(node),
      },
  );

/** With a letter typed at the start of each of the chosen lines. */
function edited(html, choose = (lines) => lines) {
  const page = htmlToPage(treeOf(parseFragment(html)));
  const state = open(page);
  const { tr } = state;
  const lines = linesOf(state).filter((line) => state.doc.resolve(line).node(1).attrs.origin);
  for (const line of choose(lines).reverse()) tr.insertText('Ω', line);
  return pageToHtml(save(state.apply(tr), page), page);
}

test.each([
  '<p class="callout" lang="de">Ωa <abbr title="x &amp; y">b</abbr><a id="here"></a><br>c &lt;d&gt;</p>',
  '<p>Ωa <a href="/x" target="_blank" data-linktype="internal">b <em>c</em></a> <img src="/i.png" alt=""></p>',
  '<ol start="3"><li class="first">Ωa<ul><li>Ωb</li></ul></li></ol>',
  '<div class="row"><h1>Ωa</h1><dl><dt>Ωb</dt><dd>Ωc</dd></dl></div>',
  '<pre class="code">Ωa\n  b</pre>',
  '<table class="plain"><caption>a</caption><thead><tr><th scope="col">Ωb</th></tr></thead><tbody><tr class="odd"><td>Ωc</td></tr></tbody></table>',
])('an edit keeps the markup of %s', (expected) => {
  expect(edited(expected.replaceAll('Ω', ''))).toBe(expected);
});

test("what isn't edited keeps its very spelling", () => {
  const rest = [
    '<p><b>b</b>\n  <i>c</i></p>',
    '<figure><iframe src="https://example.org/"></iframe></figure>',
    '<table><tbody><tr><td colspan="2">d</td></tr></tbody></table>',
    '<hr class="wide">',
    '<p><img class="image-left" src="/i.png"></p>',
  ].join('\n');
  expect(edited(`<p>a</p>\n${rest}`, (lines) => lines.slice(0, 1))).toBe(`<p>Ωa</p>\n${rest}`);
});

test.skipIf(!FIXTURES)('real rich text keeps its words and attributes when every line is edited', () => {
  const texts = exported('content-type').filter(
    (value) => value['content-type'] === 'text/html' && value.data,
  );
  const wordsOf = (html) => htmlToText(html).replace(/[\sΩ]/g, '');
  const attributesOf = (html) => [...new Set(html.match(/ [\w-]+="[^"]*"/g))].sort();
  expect(texts.length).toBeGreaterThan(3);
  for (const html of texts.map(({ data }) => sanitizeHtml(data))) {
    expect(wordsOf(edited(html))).toBe(wordsOf(html));
    expect(attributesOf(edited(html))).toEqual(attributesOf(html));
  }
});
