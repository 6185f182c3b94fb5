import type { Call } from '../../http/route.ts';
import { loadPrincipals } from '../../users/principal.ts';

/** Reads the names of these users at once. One who has been deleted keeps their id, and null is the system. */
export async function namesOf(
  { scope, t }: Call,
  ids: readonly (string | null)[],
): Promise<(id: string | null) => string> {
  const known = await loadPrincipals(scope, [...new Set(ids.filter((id) => id !== null))]);
  const names = new Map(known.map(({ id, title }) => [id, title]));
  return (id) => (id === null ? t('The system') : (names.get(id) ?? id));
}
