import { PleachError, type Site } from '../../../index.ts';
import { managesUsers } from './owner.ts';

const READER = 'Reader';
/** These open nothing that an account doesn't. */
const PLAIN_ROLES = ['Anonymous', 'Authenticated', 'Member'];

/** Moderators can approve themselves, so a book's group must give no more than the reading of what is shared with it. */
export async function demandJoinable(site: Site, id: string): Promise<void> {
  const group = await site.asSystem().users.getGroup(id);
  if (!group)
    throw new PleachError('BadRequest', `The book's group '${id}' no longer exists. Choose another.`);

  const mighty = group.roles.find(isBeyondReading);
  if (mighty !== undefined)
    throw new PleachError(
      'BadRequest',
      `The book's group '${id}' has the role '${mighty}' on the whole site. Choose a group of readers.`,
    );

  const further = group.roles.includes(READER) ? READER : group.localRoles.find(isBeyondReading);
  if (further !== undefined && !(await managesUsers(site)))
    throw new PleachError(
      'Forbidden',
      `The book's group '${id}' has the role '${further}' ${further === READER ? 'on the whole site' : 'on some items'}, so only those who manage users can add to it.`,
    );
}

function isBeyondReading(role: string): boolean {
  return role !== READER && !PLAIN_ROLES.includes(role);
}
