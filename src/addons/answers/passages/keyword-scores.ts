import type { Row } from './memory-index.ts';
import { questionTerms, type Term, usesOf } from './terms.ts';
import { inTurns } from './turns.ts';

/** BM25's usual constants: how soon repeats stop counting, and how much length does. */
const K1 = 1.2;
const B = 0.75;
/** Each costs a look at every row. */
const MOST_TERMS = 48;
const IMAGINED_ROWS = 20;

/** The question as one language stems it, and in how many of that language's rows each term is. */
interface Reading {
  readonly terms: readonly Term[];
  readonly counts: Uint32Array;
  weights: readonly number[];
  totalWeight: number;
}

/**
 * BM25 for each row, brought to between 0 and 1: a passage of average length that has every word once gets 0.63. How
 * rare a word is comes from these rows alone, so a score says nothing of what the asker may not view.
 */
export async function keywordScores(
  rows: readonly Row[],
  question: string,
  titleBoost: number,
): Promise<Float32Array> {
  const readings = new Map<string, Reading>();
  const readingFor = ({ language }: Row): Reading => {
    const reading = readings.get(language) ?? read(question, language);
    readings.set(language, reading);
    return reading;
  };

  // The uses in a row's text, doubled, plus one where the title has the term.
  const found = new Uint8Array(rows.length * MOST_TERMS);
  let totalLength = 0;
  await inTurns(rows, (row, place) => {
    const { terms, counts } = readingFor(row);
    totalLength += row.length;
    terms.forEach(({ inText, inTitle }, term) => {
      const uses = usesOf(row.terms, inText) * 2 + Math.min(usesOf(row.terms, inTitle), 1);
      found[place * MOST_TERMS + term] = uses;
      if (uses > 0) counts[term] = (counts[term] ?? 0) + 1;
    });
  });
  weigh([...readings.values()], rows.length);

  const scores = new Float32Array(rows.length);
  const averageLength = totalLength / rows.length || 1;
  await inTurns(rows, (row, place) => {
    const { weights, totalWeight } = readingFor(row);
    const damping = K1 * (1 - B + (B * row.length) / averageLength);
    const sum = weights.reduce((total, weight, term) => {
      const uses = found[place * MOST_TERMS + term] ?? 0;
      const inText = uses >> 1;
      return total + weight * ((inText * (K1 + 1)) / (inText + damping) + (uses & 1) * titleBoost);
    }, 0);
    scores[place] = sum > 0 ? 1 - Math.exp(-sum / totalWeight) : 0;
  });
  return scores;
}

function read(question: string, language: string): Reading {
  const terms = questionTerms(question, language).slice(0, MOST_TERMS);
  return { terms, counts: new Uint32Array(terms.length), weights: [], totalWeight: 0 };
}

/** A term that several languages spell alike is counted over all of them. */
function weigh(readings: readonly Reading[], rowCount: number): void {
  const totals = new Map<number, number>();
  for (const { terms, counts } of readings)
    for (const [term, { inText }] of terms.entries())
      totals.set(inText, (totals.get(inText) ?? 0) + (counts[term] ?? 0));

  for (const reading of readings) {
    reading.weights = reading.terms.map((term) => rarity(term, totals.get(term.inText) ?? 0, rowCount));
    reading.totalWeight = reading.weights.reduce((total, weight) => total + weight, 0);
  }
}

/**
 * The few rows of a small section can't tell which words are common. So some imagined rows are counted with them, in
 * which each further letter makes a word half as likely.
 */
function rarity({ letters }: Term, rowsWithIt: number, rowCount: number): number {
  const imagined = IMAGINED_ROWS / 2 ** (letters - 1);
  return Math.log((rowCount + IMAGINED_ROWS + 1) / (rowsWithIt + imagined + 0.5));
}
