/** Elements that can lie inside a word. Any other element ends one. */
const INLINE_ELEMENTS = new Set(
  `a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd mark nobr s samp small span strike
  strong sub sup time tt u var wbr`.split(/\s+/),
);

const WITHIN_A_LINE = new Set(['td', 'th', 'img']);

/** What stands in plain text for an element's start or end. A blank line ends a paragraph. */
export function breakAround(element: string, isStart: boolean): string {
  if (INLINE_ELEMENTS.has(element)) return '';
  if (element === 'br') return isStart ? '\n' : '';
  return WITHIN_A_LINE.has(element) ? ' ' : '\n\n';
}
