import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { getDocument, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { TextItem } from 'pdfjs-dist/types/src/display/api.js';
import { UNSPACED } from '../../kernel/text.ts';

const PACKAGE = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
/** A step down of more than this many times the type's size is a gap between paragraphs. */
const PARAGRAPH_GAP = 1.7;
const HYPHENATION = /(?<=\p{Ll})[-\u2010\u00ad]\n(?=\p{Ll})/gu;
const BREAK_WITHOUT_SPACE = new RegExp(`(?<=[${UNSPACED}])\n(?=[${UNSPACED}])`, 'gu');

export async function* readPdf(bytes: Buffer): AsyncIterable<string> {
  const document = await getDocument({
    data: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
    // Chinese and Japanese files often name a standard table of characters and don't carry it.
    cMapUrl: `${join(PACKAGE, 'cmaps')}/`,
    standardFontDataUrl: `${join(PACKAGE, 'standard_fonts')}/`,
    isEvalSupported: false,
    verbosity: VerbosityLevel.ERRORS,
  }).promise;

  for (let number = 1; number <= document.numPages; number += 1) {
    const page = await document.getPage(number);
    const { items } = await page.getTextContent();
    yield `${pageText(items.filter((item) => 'str' in item))}\n\n`;
    page.cleanup();
  }
}

/** A PDF knows only lines. Those that follow closely are joined, with the words that were split between them. */
function pageText(items: readonly TextItem[]): string {
  let text = '';
  let last: TextItem | undefined;
  for (const item of items) {
    if (item.str.trim() !== '') {
      const step = last ? Math.abs(last.transform[5] - item.transform[5]) : 0;
      if (last && text.endsWith('\n') && step > PARAGRAPH_GAP * Math.min(last.height, item.height))
        text += '\n';
      last = item;
    }
    text += item.hasEOL ? `${item.str}\n` : item.str;
  }
  return text
    .replace(HYPHENATION, '')
    .replace(BREAK_WITHOUT_SPACE, '')
    .replace(/(?<!\n)\n(?!\n)/g, ' ');
}
