import { htmlToText } from '../../src/schema/html.ts';

/** The markup of a page's `#content`. */
export function contentOf({ text }) {
  return text.slice(
    text.indexOf('<article id="content"'),
    text.indexOf('</article><div id="viewlet-below-content"'),
  );
}

/** What a reader sees in `#content`. */
export function wordsOf(reply) {
  return htmlToText(contentOf(reply));
}

/** The values of an item that has these blocks. */
export function blocks(...list) {
  const byId = Object.fromEntries(list.map((block, index) => [`b${index}`, block]));
  return { blocks: byId, blocks_layout: { items: Object.keys(byId) } };
}
