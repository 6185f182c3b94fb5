import { z } from 'zod';
import { readCookie, siteCookie } from '../http/cookies.ts';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';

const COOKIE = 'statusmessages';
/** Browsers drop a cookie of more than 4 KB. */
const MOST_CHARACTERS = 600;

const shape = z.object({ kind: z.enum(['info', 'warning', 'error']), text: z.string() });

/** Says on the next page what a form has done. The text has been translated. */
export type StatusMessage = z.infer<typeof shape>;

/** Where a form leads once it has worked. Text alone is of the kind `info`. */
export function seeOther(
  { scope }: Call,
  url: string,
  message?: string | StatusMessage,
  cookies: readonly string[] = [],
): Reply {
  const said = message === undefined ? [] : [siteCookie(scope.address, COOKIE, encode(message), 60)];
  const headers = { 'cache-control': 'no-store', 'set-cookie': [...said, ...cookies] };
  return Reply.redirect(url, { status: 303, headers });
}

export function waitingMessage({ request }: Call): StatusMessage | undefined {
  const value = readCookie(request.headers, COOKIE);
  if (!value) return undefined;
  const [kind, ...text] = Buffer.from(value, 'base64url').toString().split(' ');
  return shape.safeParse({ kind, text: text.join(' ') }).data;
}

/** The `Set-Cookie` value for the page that shows the message. */
export function messageSeen({ scope }: Call): string {
  return siteCookie(scope.address, COOKIE, '');
}

function encode(message: string | StatusMessage): string {
  const { kind, text } = typeof message === 'string' ? { kind: 'info', text: message } : message;
  const short = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
  return Buffer.from(`${kind} ${short}`).toString('base64url');
}
