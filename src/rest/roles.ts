import type { Service } from '../http/route.ts';
import { encodePath } from '../kernel/paths.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { siteWideRoles } from '../users/roles.ts';
import { withPlainSpaces } from './users-serialize.ts';

export const rolesService: Service = {
  name: '@roles',
  method: 'GET',
  for: ROOT_TYPE,
  permission: MANAGE_USERS,
  handle: ({ scope: { site, address } }) =>
    siteWideRoles(site).map((id) => ({
      '@id': withPlainSpaces(`${address.url}/@roles/${encodePath(id)}`),
      '@type': 'role',
      id,
      title: id,
    })),
};
