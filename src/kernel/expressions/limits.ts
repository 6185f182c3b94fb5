import { ExpressionError } from './failure.ts';

export const LIMITS = {
  sourceLength: 10_000,
  sourceNesting: 64,
  /** Of values, and of expressions that run others through `path()`. */
  runNesting: 200,
  steps: 1_000_000,
  stringLength: 1_000_000,
  listLength: 100_000,
} as const;

export const TOO_DEEP = `More than ${LIMITS.sourceNesting} levels of nesting`;

const CHARACTERS_PER_STEP = 8;
const COMPARISONS_PER_STEP = 256;

/** Counts the work of one evaluation. Whatever loops over a value or makes one pays here. */
export class Meter {
  #steps = 0;
  #depth = 0;

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > LIMITS.steps) exceeded(`Evaluation takes more than ${LIMITS.steps} steps.`);
  }

  read(text: string): string {
    this.spend(text.length / CHARACTERS_PER_STEP);
    return text;
  }

  /** Pays for the worst case of finding `part` in `text`, which is the product of their lengths. */
  sought(part: string, text: string): string {
    this.spend((Math.max(text.length - part.length, 0) * part.length) / COMPARISONS_PER_STEP);
    return part;
  }

  /** Call before making a string, where its length can be known. */
  reserveString(length: number): void {
    if (length > LIMITS.stringLength) exceeded(`A string has more than ${LIMITS.stringLength} characters.`);
    this.spend(length / CHARACTERS_PER_STEP);
  }

  reserveList(length: number): void {
    this.checkList(length);
    this.spend(length);
  }

  checkList(length: number): void {
    if (length > LIMITS.listLength) exceeded(`A list has more than ${LIMITS.listLength} items.`);
  }

  join(parts: readonly string[], separator = ''): string {
    const separators = separator.length * Math.max(parts.length - 1, 0);
    this.spend(parts.length);
    this.reserveString(parts.reduce((length, part) => length + part.length, separators));
    return parts.join(separator);
  }

  /** Takes one step, one level down. */
  descend<T>(work: () => T): T {
    this.spend(1);
    checkDepth(this.#depth);
    this.#depth += 1;
    try {
      return work();
    } finally {
      this.#depth -= 1;
    }
  }
}

export function checkDepth(depth: number): void {
  if (depth >= LIMITS.runNesting) {
    exceeded(`Values or calls are nested more than ${LIMITS.runNesting} levels deep.`);
  }
}

function exceeded(message: string): never {
  throw new ExpressionError('limit', message);
}
