import { PleachError } from '../kernel/errors.ts';
import { quote } from '../schema/fault.ts';

export const MAIL_LIMITS = {
  recipients: 100,
  addressLength: 254,
  headerLength: 500,
  textLength: 100_000,
} as const;

/** Plain text, from the site's own address. */
export interface Message {
  readonly to: readonly string[];
  readonly subject: string;
  readonly text: string;
  readonly replyTo?: { readonly address: string; readonly name?: string };
}

/** One bare address: nothing that a mail program would read as a name, a comment, a group or a second address. */
const ADDRESS = /^[^\s\p{C}@<>()[\],;:"\\]+@[\p{L}\p{M}\p{N}_-]+(\.[\p{L}\p{M}\p{N}_-]+)*$/u;

/** The message as it is safe to send: addresses are checked, and other headers are put on one line. */
export function checkMessage({ to, subject, text, replyTo }: Message): Message {
  if (to.length === 0 || to.length > MAIL_LIMITS.recipients) {
    throw new PleachError('BadRequest', `A message needs 1 to ${MAIL_LIMITS.recipients} recipients.`);
  }
  return {
    to: to.map(checkAddress),
    subject: header('The subject', subject),
    text: within('The message', text, MAIL_LIMITS.textLength),
    replyTo: replyTo && {
      address: checkAddress(replyTo.address),
      name: header('The name', replyTo.name ?? ''),
    },
  };
}

export function isAddress(text: unknown): text is string {
  return typeof text === 'string' && text.length <= MAIL_LIMITS.addressLength && ADDRESS.test(text);
}

export function checkAddress(text: string): string {
  const address = text.trim();
  if (isAddress(address)) return address;
  throw new PleachError('BadRequest', `${quote(text)} is not an email address, such as name@example.org.`);
}

function header(what: string, text: string): string {
  return within(what, text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim(), MAIL_LIMITS.headerLength);
}

function within(what: string, text: string, limit: number): string {
  if (text.length <= limit) return text;
  throw new PleachError('BadRequest', `${what} has more than ${limit} characters.`);
}
