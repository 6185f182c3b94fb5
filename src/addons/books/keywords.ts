import type { Section } from './outline.ts';

export interface Keyword {
  readonly keyword: string;
  /** How many chapters, paragraphs and tables have it. */
  readonly count: number;
}

/** In alphabetical order. */
export function countKeywords(sections: readonly Section[], locale: string): Keyword[] {
  const counts = new Map<string, number>();
  for (const keyword of sections.flatMap(keywordsOf)) counts.set(keyword, (counts.get(keyword) ?? 0) + 1);
  const { compare } = new Intl.Collator(locale);
  return [...counts]
    .map(([keyword, count]) => ({ keyword, count }))
    .sort((a, b) => compare(a.keyword, b.keyword));
}

export function keywordsOf({ metadata: { book_keywords: keywords } }: Section): string[] {
  return Array.isArray(keywords) ? [...new Set(keywords.map(String))] : [];
}
