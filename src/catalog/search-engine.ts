import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { Scope } from '../site/scope.ts';
import type { Condition } from '../store/conditions.ts';
import { replyFootprint } from '../store/footprint.ts';
import type { TextQuery } from '../store/text-query.ts';
import type { ParsedQuery } from './query.ts';

/** Search text with its operators parsed, and its words as they were typed. */
export type SoughtText =
  | {
      readonly kind: 'phrase';
      /** One word, or several that must follow each other. */
      readonly text: string;
      /** It was in quotes, so other forms of its words don't count. */
      readonly isExact: boolean;
      /** Its last word may go on. */
      readonly isPrefix: boolean;
    }
  | { readonly kind: 'all'; readonly include: readonly SoughtText[]; readonly exclude: readonly SoughtText[] }
  | { readonly kind: 'any'; readonly choices: readonly SoughtText[] };

export interface SearchEngine extends Overriding {
  readonly name: string;
  match(text: SoughtText, scope: Scope): Promise<Matches>;
}

type Matches = readonly string[] | undefined;

export const searchEnginePoint = extensionPoint<SearchEngine>('search engine', (engine) => engine.name);

/** An engine's index changes without any write to the site. */
const CACHED_MS = 10_000;

/** A search page runs one text with several filters, to count its facets. */
const answers = new WeakMap<Scope, Map<string, Promise<Matches>>>();

/** The query with what an engine has found in place of its `SearchableText`, or unchanged where none answers. */
export async function withEngine(scope: Scope, query: ParsedQuery): Promise<ParsedQuery> {
  // A transaction must see its own writes, and must not wait for another server.
  if (scope.site.registry.derive(allEngines).length === 0 || scope.db.transaction) return query;
  const texts = query.conditions
    .filter((condition) => condition.kind === 'text')
    .filter((text) => looksEverywhere(text.query));
  if (texts.length === 0) return query;

  replyFootprint(scope.db)?.endBy(scope.site.instance.now() + CACHED_MS);
  const uids = await askOnce(scope, {
    kind: 'all',
    include: texts.map((text) => toSought(text.query)),
    exclude: [],
  });
  if (!uids) return query;

  // Text inside another condition filters, and doesn't rank.
  const others = query.conditions
    .filter((condition) => !texts.some((text) => text === condition))
    .map(
      (condition): Condition =>
        condition.kind === 'text' ? { kind: 'all', conditions: [condition] } : condition,
    );
  return { ...query, conditions: [{ kind: 'ranked', uids }, ...others] };
}

function askOnce(scope: Scope, text: SoughtText): Promise<Matches> {
  const known = answers.get(scope) ?? new Map<string, Promise<Matches>>();
  const key = JSON.stringify(text);
  const answer = known.get(key) ?? ask(scope, text);
  answers.set(scope, known.set(key, answer));
  return answer;
}

async function ask(scope: Scope, text: SoughtText): Promise<Matches> {
  const { registry, instance, name } = scope.site;
  for (const engine of registry.derive(allEngines)) {
    try {
      const uids = await engine.match(text, scope);
      if (uids) return [...new Set(uids)];
    } catch (error) {
      instance.log.warn({ err: error, site: name, engine: engine.name }, 'A search engine failed');
    }
  }
  return undefined;
}

function looksEverywhere(query: TextQuery): boolean {
  if (query.kind === 'phrase') return query.place === 'all';
  return (query.kind === 'any' ? query.choices : query.include).every(looksEverywhere);
}

function toSought(query: TextQuery): SoughtText {
  if (query.kind === 'any') return { kind: 'any', choices: query.choices.map(toSought) };
  if (query.kind === 'all')
    return { kind: 'all', include: query.include.map(toSought), exclude: query.exclude.map(toSought) };
  const { text, isExact } = query.written ?? { text: query.words.join(' '), isExact: false };
  return { kind: 'phrase', text: text.replace(/["*?]/g, ' ').trim(), isExact, isPrefix: query.prefix };
}

function allEngines(registry: Registry): SearchEngine[] {
  return registry.all(searchEnginePoint);
}
