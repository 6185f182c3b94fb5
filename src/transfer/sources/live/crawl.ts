import { join } from 'node:path';
import pLimit from 'p-limit';
import { PleachError } from '../../../kernel/errors.ts';
import type { JsonObject } from '../../../kernel/json.ts';
import { decodePath } from '../../../kernel/paths.ts';
import { LANGUAGE_ROOT } from '../../../multilingual/languages.ts';
import { ROOT_TYPE } from '../../../schema/content-type.ts';
import type { RelationRow } from '../rest-values.ts';
import type { Staging } from '../source.ts';
import { digestOf, ROOT_KEY, StagedExport } from '../staged-export.ts';
import { isOpenState, isPublic, sharingOf, workflowWith } from './access.ts';
import type { LiveSite } from './connect.ts';
import { fetchComments, fetchOtherRelations, fetchRedirects, fetchTranslations } from './connections.ts';
import { Fetched, fetchItem } from './fetch-item.ts';
import { type Addable, addableIn, constraintsOf, defaultPageOf } from './folders.ts';
import { childrenInOrder, type Listed, type Listing, listSite, parentOf } from './listing.ts';
import { fetchPrincipals } from './principals.ts';

/** Zope runs two to four threads, and its visitors need one. */
const AT_ONCE = 3;
/** No workflow has it, and an unknown state closes an item. */
const RESTRICTED = 'restricted';
const CLOSED = { acquire: false, roles: ['Manager', 'Site Administrator', 'Owner'] };
const NOT_GIVEN = "Plone's REST API doesn't give these. An export does.";

/** Reads a site through its REST API into a plone.exportimport directory. A second run fetches only what has changed. */
export async function crawl(site: LiveSite, staging: Staging): Promise<string> {
  const listing = await listSite(site);
  return new Crawl(site, staging, listing, await addableIn(site.client, '')).run();
}

class Crawl {
  readonly #site: LiveSite;
  readonly #staging: Staging;
  readonly #listing: Listing;
  readonly #addableInRoot: Addable | undefined;
  readonly #staged: StagedExport;
  readonly #uids: ReadonlyMap<string, string>;
  readonly #parents: ReadonlySet<string>;
  readonly #isMultilingual: boolean;
  readonly #statesByType = new Map<string, Set<string>>();
  readonly #publicity = new Map<string, Promise<boolean>>();
  readonly #relations: RelationRow[] = [];
  readonly #translations = new Map<string, JsonObject>();
  readonly #discussions = new Map<string, JsonObject>();
  readonly #lacking = new Set(['password hashes', 'portlets', 'local permissions']);
  #siteId = 'Plone';

  constructor(site: LiveSite, staging: Staging, listing: Listing, addableInRoot: Addable | undefined) {
    this.#site = site;
    this.#staging = staging;
    this.#listing = listing;
    this.#addableInRoot = addableInRoot;
    this.#staged = new StagedExport(join(staging.workspace, 'api'));
    this.#uids = new Map(listing.items.map(({ path, uid }) => [path, uid]));
    this.#parents = new Set(listing.items.map(({ path }) => parentOf(path)));
    this.#isMultilingual = listing.items.some(({ type }) => type === LANGUAGE_ROOT);
    for (const { type, state } of listing.items) {
      if (state) this.#statesByType.set(type, (this.#statesByType.get(type) ?? new Set<string>()).add(state));
    }
  }

  async run(): Promise<string> {
    const { client } = this.#site;
    const staged = this.#staged;
    // The catalog may lack the root, so nothing tells whether it has changed.
    await this.#stage({ path: '', uid: ROOT_KEY, type: ROOT_TYPE, state: undefined, stamp: '' });
    await this.#stageAll();

    const fields = new Set(this.#relations.map((row) => row.from_attribute));
    await staged.writeJson('relations.json', [
      ...this.#relations,
      ...(await fetchOtherRelations(client, fields)),
    ]);
    await staged.writeJson('translations.json', [...this.#translations.values()]);
    await staged.writeJson('discussions.json', Object.fromEntries(this.#discussions));
    await staged.writeJson('redirects.json', await fetchRedirects(client, this.#siteId, this.#staging));
    await staged.writeJson('principals.json', await fetchPrincipals(client));
    await staged.finish();
    for (const what of this.#lacking) this.#staging.notes.skip(what, NOT_GIVEN);
    return staged.directory;
  }

  /** An item that can't be had whole is left out. An outage ends the run, once the requests in hand have ended. */
  async #stageAll(): Promise<void> {
    const { items } = this.#listing;
    const failures: unknown[] = [];
    let done = 0;
    await pLimit(AT_ONCE).map(items, async (listed) => {
      if (failures.length > 0) return;
      await this.#stage(listed).catch((error: unknown) => {
        if (!(error instanceof PleachError) || error.code === 'Unavailable') failures.push(error);
        else this.#staging.lose(shown(listed.path), error.message);
      });
      this.#staging.progress(++done, items.length);
    });
    if (failures.length > 0) throw failures[0];
  }

  async #stage(listed: Listed): Promise<void> {
    const { path, type } = listed;
    const { client } = this.#site;
    const key = digestOf(listed.uid);
    const { item, steps, relations, warnings } = await this.#fetched(listed, key);
    const uid = typeof item.UID === 'string' ? item.UID : listed.uid;
    const warn = (message: string): void => this.#staging.notes.warn(shown(path), message);
    warnings.forEach(warn);

    // Rights change without a trace in the catalog, so they are never taken from an earlier run.
    const { isWhole, ...sharing } = await sharingOf(client, path);
    this.#staged.facts.local_roles[uid] = sharing;
    if (!isWhole) this.#lacking.add('owners');
    const workflow = workflowWith(this.#statesByType.get(type) ?? new Set());
    const state = await this.#safeState({ path, uid, workflow }, item.review_state, warn);

    if (this.#parents.has(path)) await this.#noteChildren(path, uid);
    const isFolder = path !== '' && item.is_folderish === true && type !== LANGUAGE_ROOT;
    const addable = isFolder ? await addableIn(client, path) : undefined;
    await this.#noteComments(path, uid);
    if (this.#isMultilingual && path !== '') await this.#noteTranslations(path, uid);
    for (const [field, targets] of relations) {
      for (const target of targets)
        this.#relations.push({
          from_uuid: uid,
          from_attribute: field,
          to_uuid: this.#uids.get(target) ?? target,
        });
    }

    if (path === '' && typeof item.id === 'string') this.#siteId = item.id;
    await this.#staged.writeItem(key, {
      ...item,
      '@id': path || `/${this.#siteId}`,
      UID: uid,
      review_state: state,
      workflow_history: steps.length > 0 ? { [workflow]: steps } : {},
      'exportimport.constrains': constraintsOf(addable, this.#addableInRoot),
    });
    this.#staged.list(key);
  }

  async #fetched({ path, stamp }: Listed, key: string): Promise<Fetched> {
    const record = `${key}/fetched`;
    const { data: kept } = Fetched.safeParse(await this.#staged.readItem(record));
    if (stamp !== '' && kept?.stamp === stamp) return kept;
    const fetched = await fetchItem(this.#site, this.#staged, { path, key, stamp });
    await this.#staged.writeItem(record, fetched);
    return fetched;
  }

  /** Closes an item that visitors would see here, and don't see there. */
  async #safeState(
    { path, uid, workflow }: { path: string; uid: string; workflow: string },
    given: unknown,
    warn: (message: string) => void,
  ): Promise<string | null> {
    const state = typeof given === 'string' && given !== '' ? given : null;
    const looksOpen = state
      ? isOpenState(state, workflow)
      : path === '' || (await this.#isPublic(parentOf(path)));
    if (!looksOpen || (await this.#isPublic(path))) return state;

    warn(
      "Plone hides it from visitors by a rule that the API doesn't give. Only its owner and administrators see it.",
    );
    if (state) return RESTRICTED;
    this.#staged.facts.local_permissions[uid] = { View: CLOSED, 'Access contents information': CLOSED };
    return null;
  }

  #isPublic(path: string): Promise<boolean> {
    const answer = this.#publicity.get(path) ?? isPublic(this.#site.client, path);
    this.#publicity.set(path, answer);
    return answer;
  }

  async #noteChildren(path: string, uid: string): Promise<void> {
    const { facts } = this.#staged;
    for (const [position, child] of (await childrenInOrder(this.#site.client, path)).entries())
      facts.ordering[child] = position;
    const page = await defaultPageOf(this.#site.client, path);
    if (page === null) this.#lacking.add('default pages');
    else if (page !== '') facts.default_page[uid] = { default_page: page };
  }

  async #noteComments(path: string, uid: string): Promise<void> {
    const states = this.#listing.comments.get(path);
    if (states) this.#discussions.set(uid, { items: await fetchComments(this.#site.client, path, states) });
  }

  async #noteTranslations(path: string, uid: string): Promise<void> {
    const others = (await fetchTranslations(this.#site, path)).flatMap(([language, at]) => {
      const other = this.#uids.get(at);
      return other ? [[language, other] as const] : [];
    });
    const group = [uid, ...others.map(([, other]) => other)].sort().join(' ');
    if (others.length > 0)
      this.#translations.set(group, { canonical: uid, translations: Object.fromEntries(others) });
  }
}

function shown(path: string): string {
  return (decodePath(path) ?? path) || '/';
}
