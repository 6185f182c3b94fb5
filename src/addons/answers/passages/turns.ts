import { setImmediate as nextTurn } from 'node:timers/promises';

const ROWS_IN_A_TURN = 1000;

/** Visits every row, and lets the server do other work in between. */
export async function inTurns<Row>(
  rows: readonly Row[],
  visit: (row: Row, place: number) => void,
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_IN_A_TURN) {
    if (start > 0) await nextTurn();
    rows.slice(start, start + ROWS_IN_A_TURN).forEach((row, offset) => {
      visit(row, start + offset);
    });
  }
}
