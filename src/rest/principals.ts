import type { Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { searchPrincipals } from '../store/principals.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { isGroup, withGroups } from '../users/principal.ts';
import { searchUsers } from '../users/search.ts';
import { readLimit } from './users-request.ts';
import { serializeGroup, serializeUser } from './users-serialize.ts';

export const principalsService: Service = {
  name: '@principals',
  method: 'GET',
  for: ROOT_TYPE,
  permission: MANAGE_USERS,
  async handle(call) {
    const { scope, request } = call;
    const text = request.query.get('search');
    if (!text) throw new PleachError('BadRequest', "Give the text to look for as 'search'.");

    const filter = { text, limit: readLimit(request) };
    const users = await searchUsers(scope, filter);
    const groups = await withGroups(scope, await searchPrincipals(scope.db, scope.site.id, 'group', filter));
    return {
      groups: groups.filter(isGroup).map((group) => serializeGroup(call, group)),
      users: users.map((user) => ({ ...serializeUser(call, user), groups: undefined })),
    };
  },
};
