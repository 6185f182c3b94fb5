import {
  type ErrorCode,
  PleachError,
  type Problem,
  StorageError,
  ValidationError,
} from '../kernel/errors.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import { MissingPermission } from '../security/check.ts';
import { Reply } from './reply.ts';
import type { Call } from './route.ts';

/** An error as a client may see it. */
export interface Refusal {
  readonly status: number;
  readonly type: string;
  readonly message: string;
  readonly problems?: readonly Problem[];
  /** The one that the actor lacks. */
  readonly permission?: string;
}

/** Renders refusals for browsers. The actor may have no right to view the call's context. */
export interface ErrorPage extends Overriding {
  render(refusal: Refusal, call: Call): Reply | Promise<Reply>;
}

export const errorPagePoint = extensionPoint<ErrorPage>('error page', () => 'default');

/** As in Plone, a missing permission is 401 for those who are logged in too. */
const STATUS: Record<ErrorCode, number> = {
  BadRequest: 400,
  Unauthorized: 401,
  Forbidden: 403,
  NotFound: 404,
  MethodNotAllowed: 405,
  Conflict: 409,
  PreconditionFailed: 412,
  TooLarge: 413,
  TooManyRequests: 429,
  Misconfigured: 500,
  Unavailable: 503,
};

/** What the server's own faults say is for its log: it may name files, hosts or statements. */
export function refusalOf(error: unknown): Refusal {
  const status = error instanceof PleachError ? STATUS[error.code] : 500;
  if (error instanceof StorageError) {
    return {
      status,
      type: 'Unavailable',
      message: "The site can't reach its storage just now. Try again shortly.",
    };
  }
  if (status === 500 || !(error instanceof PleachError)) {
    return {
      status,
      type: 'InternalServerError',
      message: "Something went wrong. The server's log has the details.",
    };
  }
  const problems = error instanceof ValidationError ? error.problems : undefined;
  const permission = error instanceof MissingPermission ? error.permission : undefined;
  return { status, type: error.code, message: error.message, problems, permission };
}

export function jsonRefusal(refusal: Refusal, contextUrl: string | null): Reply {
  const { status, type, message, problems, permission } = refusal;
  if (permission !== undefined) {
    // The body is Plone's fixed one, so the cause goes in a header.
    const headers = { 'missing-permission': permission.replace(/[^ -~]+/g, encodeURIComponent) };
    const body = { context: contextUrl, type, message: 'You are not authorized to access this resource.' };
    return Reply.json(body, { status, headers });
  }
  const details = problems ? { message: pythonList(problems), errors: problems } : { message };
  return Reply.json({ context: contextUrl, type, ...details }, { status });
}

/** The other shape of error that some of Plone's services give. */
export function errorEnvelope(status: number, type: string, message: string): Reply {
  return Reply.json({ error: { type, message } }, { status });
}

/** Volto reads field errors from this Python literal by swapping its quotes, so the text may hold none. */
function pythonList(problems: readonly Problem[]): string {
  const quote = (text: string): string => `'${JSON.stringify(text.replace(/['"]/g, '’')).slice(1, -1)}'`;
  const entries = problems.map(({ message, field }) => {
    const where = field === undefined ? '' : `, 'field': ${quote(field)}`;
    return `{'message': ${quote(message)}${where}, 'error': 'ValidationError'}`;
  });
  return `[${entries.join(', ')}]`;
}
