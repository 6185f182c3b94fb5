import type { Subscriber } from '../site/events.ts';
import { deleteClipboard } from '../store/clipboards.ts';
import { userDeleted } from './events.ts';
import type { User } from './principal.ts';

/** A clipboard must not pass to the next user with that id. */
export const clipboardCleaner: Subscriber<{ user: User }> = {
  name: 'pleach.drop-clipboard',
  event: userDeleted,
  handle: ({ user }, { db, site }) => deleteClipboard(db, site.id, user.id),
};
