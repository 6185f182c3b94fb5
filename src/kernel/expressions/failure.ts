import { PleachError } from '../errors.ts';

/** Only `missing` is a lookup failure, which `|` and `exists:` recover from. */
export type FailureReason = 'missing' | 'invalid' | 'limit';

/** A well-formed expression failed while it ran. The fault is its author's, so the code is `Misconfigured`. */
export class ExpressionError extends PleachError {
  override readonly name: string = 'ExpressionError';
  readonly reason: FailureReason;

  constructor(reason: FailureReason, message: string, options?: ErrorOptions) {
    super('Misconfigured', message, options);
    this.reason = reason;
  }
}

export function missing(message: string): never {
  throw new ExpressionError('missing', message);
}

export function invalid(message: string): never {
  throw new ExpressionError('invalid', message);
}

export function syntaxError(source: string, offset: number, problem: string): never {
  const lines = source.slice(0, offset).split('\n');
  const column = `column ${[...(lines.at(-1) ?? '')].length + 1}`;
  const place = lines.length > 1 ? `line ${lines.length}, ${column}` : column;
  throw new PleachError('BadRequest', `${problem} at ${place} of ${excerpt(source)}.`);
}

/** Quotes text for a message, cut short if it is long. */
export function excerpt(text: string): string {
  return `'${text.length > 120 ? `${text.slice(0, 120)}…` : text}'`;
}
