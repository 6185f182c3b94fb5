import { expect } from 'vitest';
import { PASSWORD } from '../harness.ts';

export async function tokenFor(site, login, password = PASSWORD) {
  const reply = await site.visitor.post('/@login', { login, password });
  expect(reply.status, reply.text).toBe(200);
  return reply.body.token;
}

export function bearer(site, token) {
  return site.withHeaders({ authorization: `Bearer ${token}` });
}

/** A client with a login of its own. */
export async function logIn(site, login, password = PASSWORD) {
  return bearer(site, await tokenFor(site, login, password));
}
