import type { Service } from '../http/route.ts';
import { encodePath } from '../kernel/paths.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { siteWideRoles } from '../users/roles.ts';

export const rolesService: Service = {
  name: '@roles',
  method: 'GET',
  for: ROOT_TYPE,
  permission: MANAGE_USERS,
  handle: ({ scope: { site, address } }) =>
    siteWideRoles(site).map((id) => ({
      '@id': `${address.url}/@roles/${encodePath(id)}`,
      '@type': 'role',
      id,
      title: id,
    })),
};
