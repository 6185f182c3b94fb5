import type { Addon, Values } from '../../index.ts';
import { Chapter, Paragraph, TableBlock } from './definitions.ts';

type Indexed = { readonly type: string; readonly values: Values };

const NUMBERED = [Chapter.id, Paragraph.id];
const WITH_KEYWORDS = [...NUMBERED, TableBlock.id];

export const indexes: Addon['indexes'] = [
  { name: 'show_in_toc', kind: 'boolean', value: showsInToc },
  { name: 'book_keywords', kind: 'keyword', value: keywordsOf },
];

export const metadata: Addon['metadata'] = [
  { name: 'show_in_toc', value: showsInToc },
  { name: 'book_keywords', value: keywordsOf },
];

function showsInToc({ type, values }: Indexed): boolean | undefined {
  return NUMBERED.includes(type) ? Boolean(values.title) && !values.hide : undefined;
}

function keywordsOf({ type, values }: Indexed): unknown {
  return WITH_KEYWORDS.includes(type) ? values.subjects : undefined;
}
