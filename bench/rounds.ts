export const ROUNDS = 3;

/** Runs the contenders in turn in each round, so that a slow spell of the machine hits all alike. */
export async function inRounds<Contender, Result>(
  contenders: readonly Contender[],
  run: (contender: Contender, round: number) => Promise<Result>,
): Promise<(contender: Contender) => Result[]> {
  const results = new Map(contenders.map((contender): [Contender, Result[]] => [contender, []]));
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const [contender, own] of results) own.push(await run(contender, round));
  }
  return (contender) => results.get(contender) ?? [];
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  const middle = values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
  if (middle === undefined) throw new Error('Nothing was measured.');
  return middle;
}
