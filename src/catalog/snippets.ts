import { LIMITS } from '../kernel/limits.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
import { readFullItems } from '../store/read-items.ts';
import type { Phrase } from '../store/text-query.ts';
import { type ItemText, itemText } from './item-text.ts';
import { excerptOf, type Match, matchesIn, paragraphWithMatch, type Sought } from './matches.ts';
import { snippetLength } from './result-settings.ts';

/** Plain text, with the places in it that a search has found. */
export interface Marked {
  readonly text: string;
  readonly matches: readonly Match[];
}

export interface Snippet {
  readonly title: Marked;
  /** The first passage with a match, or else the start of the item's text. */
  readonly passage: Marked;
}

/** By item id, for those that the actor may still view. */
export async function snippetsOf(
  scope: Scope,
  items: readonly Item[],
  phrases: readonly Phrase[],
): Promise<Map<number, Snippet>> {
  const length = readSetting(scope.site, snippetLength);
  const snippets = new Map<number, Snippet>();
  for (const [id, { language, title, description, body, files }] of await textsOf(scope, items)) {
    const sought = { phrases, language };
    const texts = [description, body, ...files.map(({ text }) => text)].filter((text) => text.trim() !== '');
    const passage = excerptOf(fromFirstMatch(texts, sought) ?? texts[0] ?? '', length, sought);
    snippets.set(id, { title: marked(title, sought), passage: marked(passage, sought) });
  }
  return snippets;
}

/** The items share one limit on how much text is looked through. */
export async function textsOf(
  scope: Scope,
  items: readonly Pick<Item, 'id'>[],
): Promise<Map<number, ItemText>> {
  const ids = items.map(({ id }) => id);
  const share = Math.floor(LIMITS.snippetSource / ids.length);
  const texts = new Map<number, ItemText>();
  for (const item of await readFullItems(scope.db, scope.site.id, 'id', ids)) {
    if (!can(scope, VIEW, item)) continue;
    const text = await itemText(scope, item, share);
    texts.set(item.id, { ...text, body: text.body.slice(0, share) });
  }
  return texts;
}

/** The text in pieces, of which every second one is a match. */
export function piecesOf({ text, matches }: Marked): string[] {
  const edges = [0, ...matches.flatMap(({ start, end }) => [start, end])];
  return edges.map((edge, place) => text.slice(edge, edges[place + 1]));
}

function fromFirstMatch(texts: readonly string[], sought: Sought): string | undefined {
  for (const text of texts) {
    const start = paragraphWithMatch(text, sought);
    if (start !== undefined) return text.slice(start);
  }
  return undefined;
}

function marked(text: string, sought: Sought): Marked {
  return { text, matches: [...matchesIn(text, sought)] };
}
