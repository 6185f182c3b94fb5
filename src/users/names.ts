import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { quote } from '../schema/fault.ts';
import type { Scope } from '../site/scope.ts';
import { readCredentials } from '../store/logins.ts';
import { loadPrincipals } from './principal.ts';

/** Plone's name for a visitor in histories. */
const ANONYMOUS_USER = 'Anonymous User';

/** An id is a segment of a URL. Beyond that it is free, as imported ids hold spaces and email addresses. */
export async function checkNewId(scope: Scope, id: string): Promise<void> {
  const fault = faultOfName(id) ?? faultOfSegment(id);
  if (fault) throw new PleachError('BadRequest', `${quote(id)} can't be an id: ${fault}.`);

  const [holder] = await loadPrincipals(scope, [id]);
  if (holder) throw new PleachError('BadRequest', `There is already a ${holder.kind} with the id '${id}'.`);
}

export async function checkNewLogin({ db, site }: Scope, login: string): Promise<void> {
  // Basic authentication ends the name at the first colon (RFC 7617).
  const fault = faultOfName(login) ?? (login.includes(':') ? 'it has a colon' : undefined);
  if (fault) throw new PleachError('BadRequest', `${quote(login)} can't be a login name: ${fault}.`);

  if (await readCredentials(db, site.id, login)) {
    throw new PleachError('BadRequest', `The login name '${login}' is already in use.`);
  }
}

function faultOfName(name: string): string | undefined {
  if (name === '') return 'it is empty';
  if (name.length > LIMITS.idLength) return `it has more than ${LIMITS.idLength} characters`;
  if (name !== name.trim()) return 'it starts or ends with a space';
  if (/[\p{Cc}\p{Cs}\uFFFD]/u.test(name)) return 'it has a control character or a broken one';
  return name === ANONYMOUS_USER ? 'it is reserved' : undefined;
}

function faultOfSegment(id: string): string | undefined {
  if (id.includes('/')) return 'it has a slash';
  if (id === '.' || id === '..') return 'it is reserved';
  return /^(@|\+\+)/.test(id) ? "it starts with '@' or '++'" : undefined;
}
