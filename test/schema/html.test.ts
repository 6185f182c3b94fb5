import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';
import { describe, expect, it } from 'vitest';
import { htmlToText, mapHtmlLinks, sanitizeHtml, textToHtml } from '../../src/schema/html.ts';
import { isSafeUrl } from '../../src/schema/safe-url.ts';

describe('isSafeUrl', () => {
  it.each([
    '',
    '../a/b?at=10:30',
    '#top',
    '//example.org',
    'HTTPS://example.org',
    ' mailto:a@example.org',
    'tel:+441234',
    'webcal://example.org/a.ics',
    '${portal_url}/a:b',
  ])('X2: allows %j', (url) => expect(isSafeUrl(url)).toBe(true));

  it.each([
    'javascript:alert(1)',
    'JaVaScRiPt:alert(1)',
    ' \u0001 javascript:alert(1)',
    'java\tscr\nipt\r:alert(1)',
    'vbscript:x',
    'data:text/html,x',
    'blob:https://example.org/1',
    'file:///notes.txt',
  ])('X2: refuses %j', (url) => expect(isSafeUrl(url)).toBe(false));
});

describe('sanitizeHtml', () => {
  it.each([
    '<h2 id="top" class="a b">Größe &amp; "weight" &lt;5 &gt;1</h2>',
    `<a href="../resolveuid/abc?a=1&amp;b=2" data-linktype="internal" data-val="abc" title="it's">x</a>`,
    '<table border="1" style="border-collapse: collapse; width: 100%;"><tbody><tr><th scope="row" colspan="2">a</th></tr></tbody></table>',
    '<figure><picture><source srcset="a.png 400w, b.png 800w" media="(min-width: 4px)"><img src="a.png" alt=""></picture><figcaption>c</figcaption></figure>',
    '<video controls poster="p.png"><source src="v.mp4" type="video/mp4"><track src="v.vtt" kind="captions"></video>',
    '<iframe src="https://example.org/embed" allow="autoplay; fullscreen" allowfullscreen></iframe>',
    `<p style="text-align: center; color: rgb(1, 2, 3); font-family: 'Open Sans', serif;">a</p>`,
    '<img src="data:image/png;base64,AAAA">',
    '<ol start="3" type="a"><li value="7">a</li></ol>',
    '<pre>\n\n\n\n\n\n\n\n\n  code</pre>',
  ])('X2: keeps what an editor writes: %j', (html) => expect(sanitizeHtml(html)).toBe(html));

  it.each([
    ['<p onclick="x()">a<script>x()</script><style>p{}</style><!-- c --></p>', '<p>a</p>'],
    ['<a href="jav&#x09;ascript&colon;x()">a</a>', '<a>a</a>'],
    ['<a href="data:image/png;base64,AAAA">a</a>', '<a>a</a>'],
    ['<img src="data:image/svg+xml,x" name="cookie" onerror="x()">', '<img>'],
    ['<img srcset="a.png 1x,javascript:x() 2x">', '<img>'],
    ['<video poster="javascript:x()"></video>', '<video></video>'],
    ['<iframe src="http://example.org"></iframe><iframe src="/a"></iframe><iframe src="https:a">', ''],
    [
      '<iframe src="//example.org" srcdoc="x" allow="camera; autoplay"><script>x()</script></iframe>',
      '<iframe src="https://example.org" allow="autoplay"></iframe>',
    ],
    ['<svg><a href="/a"><text>a</text></a></svg><embed src="a"><base href="/b">', ''],
    ['<form action="/a"><input name="b"><button>Go</button></form>', 'Go'],
    [
      '<p style="position: fixed; color: red; background: url(a); margin: -9px; width: e\\78(1)">a</p>',
      '<p style="color: red">a</p>',
    ],
    [
      '<noscript><p title="</noscript><img src=x onerror=x()>">',
      '<p title="&lt;/noscript&gt;&lt;img src=x onerror=x()&gt;"></p>',
    ],
  ])('X2: cleans %j', (html, clean) => expect(sanitizeHtml(html)).toBe(clean));

  it('takes the body of a saved page', () => {
    const page = '\uFEFF<!DOCTYPE html><html><head><title>T</title></head><body><P>a\r\nb</P></body></html>';
    expect(sanitizeHtml(page)).toBe('<p>a\nb</p>');
  });

  it('X2, D2: turns any tag soup into markup that is inert and sanitises to itself', () => {
    const tags = `p a b li h1 h2 pre table tr td caption col form button select svg math mtext mglyph style
      script noscript iframe xmp template object source frameset plaintext`.split(/\s+/);
    const piece = fc.constantFrom(
      ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
      ...['<img src=x onerror=x()>', '<a href="javascript:x()">', '<iframe src="https://example.org">'],
      ...['<p title="', '<i data-a--b.c=1 data-"=2 ', '">', '<!--', '-->', '&#13;', '\n', '&', '<', '>', 'x'],
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
        const clean = sanitizeHtml(pieces.join(''));
        expect(sanitizeHtml(clean)).toBe(clean);
        for (const { tagName, attrs } of elementsOf(parseFragment(clean))) {
          expect(tagName).not.toMatch(/^(script|style|svg|math|form|object)$/);
          expect(attrs.filter(({ name, value }) => /^on|^href=java/.test(`${name}=${value}`))).toEqual([]);
        }
      }),
      { numRuns: 2000 },
    );
  });

  it.each([
    ['deep nesting', '<div>'.repeat(200_000), /nested more than 200/],
    ['too many elements', '<br>'.repeat(50_001), /more than 50000 elements/],
    ['multiplying tags', `<p><a title="${'x'.repeat(100_000)}">${'<p>x'.repeat(1000)}`, /unclosed tags/],
  ])('X8: refuses %s', (_name, html, message) => {
    const refusal = { code: 'BadRequest', message: expect.stringMatching(message) };
    expect(() => sanitizeHtml(html)).toThrow(expect.objectContaining(refusal));
  });

  it('X8: accepts markup at the limits', () => {
    expect(sanitizeHtml('<div>'.repeat(200))).toBe('<div>'.repeat(200) + '</div>'.repeat(200));
    expect(sanitizeHtml(`<font>${'a<br>'.repeat(49_999)}`)).toHaveLength(5 * 49_999);
  });
});

describe('htmlToText', () => {
  it('S3: separates blocks, cells and lines, but not the parts of a word', () => {
    const html = '<h1>One</h1><p>t<b>w</b>o<br>th&shy;ree</p><table><tr><td>four<td>R&amp;D&nbsp;six</table>';
    expect(htmlToText(html)).toBe('One two three four R&D six');
  });

  it('S3: leaves out markup, scripts, styles and comments', () => {
    expect(htmlToText('<p class="x">a<script>b</script><style>c</style><!-- d --></p>')).toBe('a');
  });
});

describe('textToHtml', () => {
  it('X2: escapes text into paragraphs and breaks, whatever the line ends', () => {
    const html = textToHtml('\uFEFFa <b> & "c"\r\nd\r\n \r\n\r\ne\n');
    expect(html).toBe('<p>a &lt;b&gt; &amp; "c"<br>d</p><p>e</p>');
    expect(sanitizeHtml(html)).toBe(html);
    expect(textToHtml(' \n')).toBe('');
  });
});

describe('mapHtmlLinks', () => {
  it('rewrites links, sources and posters', () => {
    const html = sanitizeHtml('<a download href=a>x</a><video poster=b controls src=c></video>');
    expect(mapHtmlLinks(html, (url) => `/${url}`)).toBe(
      '<a download href="/a">x</a><video poster="/b" controls src="/c"></video>',
    );
  });

  it('X2: hands over the decoded URL and escapes the answer', () => {
    const url = `a?b=&lt;&c="<é'\`>$&`;
    const html = sanitizeHtml(`<a href="${url.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">x</a>`);
    const [link] = elementsOf(parseFragment(mapHtmlLinks(html, (seen) => (seen === url ? `/${url}` : ''))));
    expect(link?.attrs).toEqual([{ name: 'href', value: `/${url}` }]);
  });

  it('touches neither text nor other attributes', () => {
    const html = sanitizeHtml(
      `<a title='> <a href="a">' data-href="b" class="x href=" id="c">&lt;a href="d"&gt; src="e"</a>`,
    );
    expect(mapHtmlLinks(html, () => 'changed')).toBe(html);
  });

  it('X2: keeps a link that would become unsafe', () => {
    expect(mapHtmlLinks('<a href="a">x</a>', () => 'javascript:x()')).toBe('<a href="a">x</a>');
  });
});

function elementsOf(parent: DefaultTreeAdapterTypes.ParentNode): DefaultTreeAdapterTypes.Element[] {
  return parent.childNodes.flatMap((node) => ('tagName' in node ? [node, ...elementsOf(node)] : []));
}
