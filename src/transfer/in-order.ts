/** Enough to keep the disk busy while one result is being used. */
const AHEAD = 16;

/** Each input with its result, in order. The work on the next few has already begun. */
export function* inOrder<Input, Result>(
  inputs: Iterable<Input>,
  work: (input: Input) => Promise<Result>,
): Generator<[Input, Promise<Result>]> {
  const begun: [Input, Promise<Result>][] = [];
  for (const input of inputs) {
    const result = work(input);
    // A failure waits for its turn, and must not count as unhandled until then.
    result.catch(() => {});
    begun.push([input, result]);
    if (begun.length > AHEAD) yield* begun.splice(0, 1);
  }
  yield* begun;
}
