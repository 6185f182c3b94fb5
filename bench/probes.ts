// What the reading rows request, and what each reply must contain.
import { ENTRIES, SEARCH_WORDS, TOP } from './content.ts';
import type { Probe } from './load.ts';

const PUBLIC = ENTRIES.filter(({ path, isPublic }) => isPublic && path.startsWith(`${TOP}/`));

export function pageProbes(query = ''): Probe[] {
  const probes = PUBLIC.flatMap(({ path, paragraphs }) =>
    paragraphs.slice(-1).map((expected) => ({ path: path + query, expected })),
  );
  return scattered(probes);
}

export function expandedPageProbes(): Probe[] {
  const expected = /^(?=.*"root":)(?=.*\/section-16")(?=.*"portal_tabs":)(?=.*"addable":)/s;
  return pageProbes('?expand=breadcrumbs,navigation,actions,types').map(({ path }) => ({ path, expected }));
}

export function searchProbes(): Probe[] {
  const expected = /"items_total":\s*[1-9]/;
  return scattered(SEARCH_WORDS.map((word) => ({ path: `/@search?SearchableText=${word}`, expected })));
}

export function listingProbes(): Probe[] {
  const folders = PUBLIC.filter(({ paragraphs }) => paragraphs.length === 0);
  return folders.map(({ path }) => ({ path, expected: /"items_total":\s*100\b/ }));
}

/** In an order where any stretch is a fair sample, since a slow server gets through only the first few hundred. */
export function scattered<T>(list: readonly T[]): T[] {
  const goldenRatio = (1 + Math.sqrt(5)) / 2;
  return list
    .map((each, index) => ({ each, place: (index * goldenRatio) % 1 }))
    .sort((a, b) => a.place - b.place)
    .map(({ each }) => each);
}
