import type { SearchEngine, SoughtText } from '../catalog/search-engine.ts';
import type { BlockTransform } from '../content/block-transforms.ts';
import { locate } from '../content/locate.ts';
import type { JobDefinition as StoredJob } from '../jobs/outbox.ts';
import type { JsonObject } from '../kernel/json.ts';
import type { Overriding } from '../kernel/registry.ts';
import type { Source } from '../schema/vocabulary.ts';
import type { Scope } from '../site/scope.ts';
import { defineSource, type VocabularyDefinition as StoredVocabulary } from '../site/vocabularies.ts';
import type { Item } from '../store/item.ts';
import { type Content, toContent } from './content.ts';
import { readOnlySite, type Site, writableSite } from './site.ts';

/** Where a hook runs: on an item, or on the container while an item is being added. */
export interface Surroundings {
  readonly context: Content;
  readonly site: Site;
}

/** An effect on the outside world, such as mail. It runs at least once after the commit, so it must bear repeating. */
export interface JobDefinition<Payload = unknown> extends Overriding {
  readonly name: string;
  /** How often it is tried, with growing pauses. 8 unless given. */
  readonly attempts?: number;
  /** Runs as the system, outside any transaction. Throwing means "try again". */
  run(payload: Payload, site: Site): unknown;
}

export interface VocabularyDefinition extends Overriding {
  readonly name: string;
  /** Needed on the context to list the terms. View unless given. */
  readonly permission?: string;
  terms(surroundings: Surroundings): ReturnType<StoredVocabulary['terms']>;
}

/** Finds the text of `@search` and of the site's search page. All else in a query, and rights, stay with the catalog. */
export interface SearchEngineDefinition extends Overriding {
  readonly name: string;
  /** The UIDs of all matches, the best first. Giving nothing, or throwing, leaves the search to the catalog. */
  match(text: SoughtText, site: Site): Promise<readonly string[] | undefined>;
}

type BlockChange = (block: JsonObject, surroundings: Surroundings) => JsonObject | Promise<JsonObject>;

/** Changes the blocks of one `@type`, at any depth. */
export interface BlockTransformDefinition extends Overriding {
  readonly name: string;
  readonly blockType: string;
  /** On the way in. Text that it puts under `searchableText` is indexed. */
  readonly store?: BlockChange;
  /** On the way out. */
  readonly serialize?: BlockChange;
}

export function job<Payload>(definition: JobDefinition<Payload>): JobDefinition<Payload> {
  return definition;
}

/** The terms of one choice field, where they need no name. A `queryOnly` source is searched and never listed. */
export function source(
  definition: Pick<VocabularyDefinition, 'permission' | 'terms'> & { readonly queryOnly?: boolean },
): Source {
  return defineSource({
    ...definition,
    terms: async (scope, context) => definition.terms(await surroundings(scope, context)),
  });
}

export function toJob(definition: JobDefinition): StoredJob {
  return {
    ...definition,
    run: async (payload, scope) => void (await definition.run(payload, writableSite(scope))),
  };
}

export function toSearchEngine(definition: SearchEngineDefinition): SearchEngine {
  return { ...definition, match: (text, scope) => definition.match(text, readOnlySite(scope)) };
}

export function toVocabulary(definition: VocabularyDefinition): StoredVocabulary {
  return {
    ...definition,
    terms: async (scope, context) => definition.terms(await surroundings(scope, context)),
  };
}

export function toBlockTransform({ store, serialize, ...rest }: BlockTransformDefinition): BlockTransform {
  const bind = (change: BlockChange | undefined): BlockTransform['store'] =>
    change && (async (block, scope, context) => change(block, await surroundings(scope, context)));
  return { ...rest, store: bind(store), serialize: bind(serialize) };
}

async function surroundings(scope: Scope, context: Item): Promise<Surroundings> {
  return { context: toContent(scope, (await locate(scope, context)).item), site: readOnlySite(scope) };
}
