/** Places to cut at, the best first: after a paragraph, a line, a sentence, a word. */
const BREAKS = [/\n\n/g, /\n/g, /[.!?]\s|[。！？]/g, /\s/g];

/**
 * Overlapping slices of at most `size` characters. They end with paragraphs where they can, so that an edit changes
 * the slices around it and leaves most others as they were.
 */
export function split(text: string, size: number, overlap: number): string[] {
  const slices: string[] = [];
  let start = 0;
  while (text.length - start > size) {
    const earliest = start + Math.max(Math.floor(size / 2), overlap + 2);
    const end = breaksIn(text, earliest, start + size).at(-1) ?? betweenCharacters(text, start + size);
    slices.push(text.slice(start, end));
    start = breaksIn(text, end - overlap, end - 1)[0] ?? betweenCharacters(text, end - overlap);
  }
  return [...slices, text.slice(start)].map((slice) => slice.trim()).filter(Boolean);
}

/** All the breaks of the best kind that there is. */
function breaksIn(text: string, from: number, to: number): number[] {
  const window = text.slice(from, to);
  for (const pattern of BREAKS) {
    const found = [...window.matchAll(pattern)];
    if (found.length > 0) return found.map((match) => from + match.index + match[0].length);
  }
  return [];
}

function betweenCharacters(text: string, place: number): number {
  return (text.codePointAt(place - 1) ?? 0) > 0xffff ? place - 1 : place;
}
