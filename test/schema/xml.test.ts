import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/kernel/limits.ts';
import { attributeOf, childNamed, parseXml, writeXml, xmlElement } from '../../src/kernel/xml.ts';

const TEXT = 'Grün “€”';
const sample = (encoding = 'utf-8') =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<a>\n<b>${TEXT}\nx</b></a>\n`;
const parse = (source) => parseXml(source, 'file.xml');
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('reading XML', () => {
  it('gives local names, namespaces, text and lines', () => {
    const root = parse(
      '<a xmlns="urn:a" xmlns:p="urn:p">\n<!-- c -->\n<p:b p:c="1" c="2">&lt;<![CDATA[&]]></p:b></a>',
    );
    const child = childNamed(root, 'b');

    expect(root).toMatchObject({ name: 'a', namespace: 'urn:a', line: 1 });
    expect(root.attributes).toEqual({});
    expect(child).toMatchObject({ namespace: 'urn:p', text: '<&', line: 3 });
    expect([attributeOf(child, 'c', 'urn:p'), attributeOf(child, 'c')]).toEqual(['1', '2']);
  });

  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${sample()}`)],
    ['UTF-16 under a stale declaration', utf16(`\uFEFF${sample()}`)],
    ['big-endian UTF-16 with no mark', utf16(sample('UTF-16')).swap16()],
    ['UTF-8 that claims to be UTF-16', Buffer.from(sample('utf-16'))],
    [
      'a declared code page',
      Buffer.from(sample('windows-1252').replace(TEXT, 'Grün \x93\x80\x94'), 'latin1'),
    ],
    ['CRLF', Buffer.from(sample().replaceAll('\n', '\r\n'))],
  ])('reads a file with %s as a clean one', (_name, bytes) => {
    expect(parse(bytes)).toEqual(parse(sample()));
  });

  it('counts blank lines before the declaration', () => {
    expect(parse(`\n\n${sample()}`).children[0].line).toBe(5);
  });

  it.each([
    ['\n<!DOCTYPE a SYSTEM "a.dtd"><a/>', 'line 2: <!DOCTYPE> is not allowed'],
    ['<a>\n<!ENTITY b "c"></a>', 'line 2: <!ENTITY> is not allowed'],
    [
      '<a xmlns:x="http://www.w3.org/2001/XInclude">\n<x:include href="b.xml"/></a>',
      'line 2: XInclude is not',
    ],
    ['<a>\n\n&nbsp;</a>', 'line 3: XML has no entity &nbsp;'],
    ['<a>\n<b>\n\n</a>', 'line 4: </a> comes where <b> of line 2 must end'],
    ['\n<a>\n<b c=1/></a>', 'line 3: this is not well-formed XML'],
    ['<a>\n<p:b/></a>', 'line 2: this is not well-formed XML (a prefix'],
    ['<a>&#0;</a>', "line 1: XML can't hold the character U+0000"],
    [' \n', 'line 1: the file is empty'],
    [Buffer.from('<a>\nGrün</a>', 'latin1'), 'line 2: this is not UTF-8'],
    [Buffer.from(sample('klingon')), "line 1: the file can't be read as 'klingon'"],
  ])('X6: refuses %j with the file and line', (source, message) => {
    expect(() => parse(source)).toThrow(`file.xml, ${message}`);
    expect(() => parse(source)).toThrow(expect.objectContaining({ code: 'BadRequest' }));
  });

  it('lets comments and CDATA speak of a DOCTYPE', () => {
    expect(parse('<a><!-- <!DOCTYPE --><![CDATA[<!DOCTYPE html>&nbsp;]]></a>').text).toBe(
      '<!DOCTYPE html>&nbsp;',
    );
  });

  it('X8: limits size and nesting', () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

    expect(parse(nested(LIMITS.xmlNesting)).name).toBe('a');
    expect(() => parse(nested(LIMITS.xmlNesting + 1))).toThrow('nested over 100 deep');
    expect(() => parse(`<a>${' '.repeat(LIMITS.xmlBytes)}</a>`)).toThrow('XML may have 4194304');
  });
});

describe('writing XML', () => {
  it('keeps any text in elements and attributes', () => {
    const unit = fc.constantFrom(
      ...'a <>&"\'\r\n\t\u0085\u2028\uFFFD🌳',
      ']]>',
      '&amp;',
      '<!DOCTYPE',
      '<!--',
    );
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        const element = xmlElement('b', { '{urn:x}c': text }, text, 'urn:y');
        const [read] = parse(writeXml(xmlElement('a', {}, [element], 'urn:z'))).children;

        expect({ ...read, line: 0 }).toEqual(element);
      }),
    );
  });

  it("refuses a character that XML can't hold", () => {
    expect(() => writeXml(xmlElement('a', {}, 'b\v'))).toThrow('U+000B');
  });
});
