import { type Content, defineStore, type Site } from '../../../index.ts';
import { digestOf } from '../digest.ts';
import { readDocument } from '../passages/document.ts';
import type { Question } from './question.ts';

export interface Source {
  readonly uid: string;
  /** Of the document, when it was read. */
  readonly version: string;
  readonly index: number;
  readonly score: number;
  readonly confidence: 'high' | 'medium';
  readonly snippet: string;
}

export interface Answer<S = Source> {
  /** By the chat model; the passages themselves, where there is none; nothing found; a failure. */
  readonly kind: 'written' | 'passages' | 'none' | 'error';
  readonly text: string;
  readonly sources: readonly S[];
}

export type ServedAnswer = Answer<Source & { readonly item: Content }>;

export interface QuestionRecord extends Question {
  /** Null for all visitors. */
  readonly asker: string | null;
  /** Absent while the question waits. `rights` are the asker's when it was answered. */
  readonly result?: { readonly rights: string; readonly answer: Answer };
}

/** A question as its asker may see it now. */
export interface Standing extends Question {
  readonly id: string;
  readonly answer?: ServedAnswer;
}

/** By job id. */
export const questionStore = defineStore<QuestionRecord>('pleach.answers.questions');

/** Undefined where there is no such question, it is someone else's, or its answer may no longer be served. */
export async function lookUp(site: Site, id: string): Promise<Standing | undefined> {
  const record = await site.store(questionStore).get(id);
  if (!record || record.asker !== site.userId) return undefined;
  const { question, paths, result } = record;
  if (!result) return { id, question, paths };

  const answer = result.rights === (await rightsOf(site)) ? await checked(site, result.answer) : undefined;
  return answer && { id, question, paths, answer };
}

/** Grants on single items are no part of it. `checked` covers those. */
export async function rightsOf(site: Site): Promise<string> {
  const user = site.userId === null ? undefined : await site.asSystem().users.get(site.userId);
  return digestOf(user?.id, user?.roles.toSorted(), user?.groups.toSorted());
}

/** The answer with its items, if a search would still show the actor each of them, and none has changed. */
export async function checked(site: Site, answer: Answer): Promise<ServedAnswer | undefined> {
  const UID = answer.sources.map(({ uid }) => uid);
  const listed = UID.length > 0 ? await site.content.uids({ UID }) : [];
  const sources: ServedAnswer['sources'][number][] = [];
  for (const source of answer.sources) {
    const document = listed.includes(source.uid) ? await readDocument(site, source.uid) : undefined;
    if (document?.version !== source.version) return undefined;
    sources.push({ ...source, item: document.item });
  }
  return { ...answer, sources };
}
