import type { Site } from '../../../index.ts';
import { readConfig, spaceOf } from '../config.ts';
import { indexedTypes, keywordBoost, mediumThreshold, titleBoost, vectorBoost } from '../settings.ts';
import { keywordScores } from './keyword-scores.ts';
import { type Row, rowsOf } from './memory-index.ts';
import { inTurns } from './turns.ts';
import { cosine, type Vector } from './vectors.ts';

export interface Query {
  readonly question: string;
  /** From the site root. A passage lies within any of them. */
  readonly paths: readonly string[];
  /** Without one, only words count. */
  readonly vector?: Vector;
}

export interface Candidate {
  readonly row: Row;
  /** From 0 to 1. */
  readonly score: number;
}

/** The best chunks, in order, of the items that the actor would find in a search. No others are looked at. */
export async function rank(site: Site, { question, paths, vector }: Query): Promise<Candidate[]> {
  const config = readConfig();
  const uids = await site.content.uids({ path: paths, portal_type: indexedTypes(site) });
  const rows = await rowsOf(site, uids, spaceOf(config));

  const [forWords, forMeaning] = [site.settings.get(keywordBoost), site.settings.get(vectorBoost)];
  const share = forMeaning / (forWords + forMeaning || 1);
  const least = Math.max(site.settings.get(mediumThreshold), Number.MIN_VALUE);
  const byWords = await keywordScores(rows, question, site.settings.get(titleBoost));

  const best: Candidate[] = [];
  await inTurns(rows, (row, place) => {
    let score = byWords[place] ?? 0;
    if (vector && row.vector) score += share * (Math.max(cosine(vector, row.vector), 0) - score);
    if (score >= least) admit(best, { row, score }, config.candidates);
  });
  return best;
}

function admit(best: Candidate[], candidate: Candidate, most: number): void {
  const place = best.findLastIndex(({ score }) => score >= candidate.score) + 1;
  if (place >= most) return;
  best.splice(place, 0, candidate);
  if (best.length > most) best.pop();
}
