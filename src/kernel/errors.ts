/**
 * Every way in which Pleach refuses something. Anything else that is thrown is a bug, and its message is
 * never shown to a visitor.
 */
export type ErrorCode =
  | 'BadRequest'
  | 'Unauthorized'
  | 'Forbidden'
  | 'NotFound'
  | 'MethodNotAllowed'
  | 'Conflict'
  | 'PreconditionFailed'
  | 'TooLarge'
  | 'TooManyRequests'
  | 'Unavailable'
  | 'Misconfigured';

/** A refusal whose message says what was wrong, where, and what would be right. */
export class PleachError extends Error {
  override readonly name: string = 'PleachError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The database, the bucket or a disk has failed. Its message may name files or hosts, so no client sees it. */
export class StorageError extends PleachError {
  override readonly name: string = 'StorageError';

  constructor(message: string, options?: ErrorOptions) {
    super('Unavailable', message, options);
  }
}

/** One fault in a set of values. */
export interface Problem {
  /** Absent where the fault lies between fields. */
  readonly field?: string;
  /** Stable across releases and languages, such as `RequiredMissing`. */
  readonly code: string;
  readonly message: string;
  /** The values that a translation of the message needs. */
  readonly params?: Readonly<Record<string, string | number>>;
}

/** All the faults in a set of values, reported at once. */
export class ValidationError extends PleachError {
  override readonly name: string = 'ValidationError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const lines = problems.map(({ field, message }) => (field ? `${field}: ${message}` : message));
    super('BadRequest', lines.join(' '));
    this.problems = problems;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The valid choices, for the end of an error message. */
export function listChoices(choices: Iterable<string>): string {
  return [...choices].sort().join(', ') || 'none';
}
