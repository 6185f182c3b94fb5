import { evaluate } from './evaluator.ts';
import { ExpressionError, excerpt } from './failure.ts';
import { freeNames } from './free-names.ts';
import { Meter } from './limits.ts';
import { parseTales } from './tales-parser.ts';
import { display } from './text.ts';
import { isTrue, type Names, type Value } from './values.ts';

export { ExpressionError } from './failure.ts';

/** Holds no state, so one can be kept and shared. What the host's own functions throw passes through. */
export interface Expression {
  readonly source: string;
  /** The top-level names that it may ask for, without the built-in ones. */
  readonly names: ReadonlySet<string>;
  evaluate(names: Names): Value;
  /** The result's truth by Python's rules. */
  test(names: Names): boolean;
  /** The result as text, which is empty for None. It is not escaped. */
  text(names: Names): string;
}

/** Parses a TALES expression. A syntax error is a `BadRequest` that gives the column. */
export function compileExpression(source: string): Expression {
  const tree = parseTales(source);

  function run<Result>(names: Names, finish: (value: Value, meter: Meter) => Result): Result {
    const meter = new Meter();
    try {
      return finish(evaluate(tree, names, meter), meter);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const message = `Can't evaluate ${excerpt(source)}: ${error.message}`;
      throw new ExpressionError(error.reason, message, { cause: error });
    }
  }

  return {
    source,
    names: freeNames(tree, source),
    evaluate: (names) => run(names, (value) => value),
    test: (names) => run(names, isTrue),
    text: (names) => run(names, display),
  };
}
