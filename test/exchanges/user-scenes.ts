import { loginProviders } from './addons.ts';
import { picture, withFrontPage } from './content-scenes.ts';
import { answered, credentials, readRequest, sent } from './recordings.ts';

export const userScenes = {
  login: withFrontPage(
    async ({ replay, standIn }) => {
      const recorded = readRequest('jwt_logged_in').headers.authorization;
      const carry = ({ text }) => standIn(recorded, `Bearer ${JSON.parse(text).token}`);
      carry(await replay('jwt_login'));
      carry(await replay('jwt_logged_in', 'jwt_login_renew'));
      await replay('jwt_logout', 'external_authentication_links');
    },
    { site: () => ({ addons: [loginProviders()] }) },
  ),

  users: {
    async play({ admin, addUser, replay }) {
      await replay('roles', 'userschema', 'userschema_registration', 'users_get_csv_format');
      for (const user of answered('users').items) await admin('PATCH', `/@users/${user.id}`, profileOf(user));
      await replay('users', 'users_anonymous');

      const member = { ...credentials('users_authorized_get'), properties: profileOf(answered('users_get')) };
      await addUser(member);
      await addUser(credentials('users_unauthorized_get'));
      await replay('users_get', 'users_authorized_get', 'users_anonymous_get');
      await replay('users_unauthorized', 'users_unauthorized_get');

      await admin('PATCH', '/@groups/Reviewers', { users: { [member.id]: true } });
      await admin('DELETE', `/@users/${credentials('users_unauthorized_get').id}`);
      await replay('users_filtered_by_groups', 'users_filtered_by_username', 'users_searched');
      await replay('users_update', 'users_delete');
      for (const name of ['users_delete_no_localroles', 'users_delete_no_memberareas']) {
        await addUser(member);
        await replay(name);
      }
    },
  },

  'new users': {
    // No worker runs here, so the mail stays in the outbox.
    site: () => ({
      settings: {
        'plone.smtp_host': '127.0.0.1',
        'plone.email_from_address': 'site@example.org',
        'pleach.public_url': 'http://localhost:55001/plone',
      },
    }),
    async play({ admin, replay }) {
      await replay('users_created');
      await admin('DELETE', `/@users/${sent('users_created').username}`);
      await replay('users_add', 'users_add_csv_format');
    },
  },

  portraits: {
    async play({ admin, addUser, replay }) {
      const { id, email } = answered('users_update_portrait_get');
      await addUser({ id, password: credentials('document').password, properties: { email } });
      await replay('users_update_portrait', 'users_update_portrait_scale', 'users_update_portrait_get');

      const portrait = await picture({ width: 8, height: 8, filename: 'a.png', 'content-type': 'image/png' });
      await addUser({ id: 'username', password: credentials('document').password });
      for (const user of ['admin', 'username']) await admin('PATCH', `/@users/${user}`, { portrait });
      await replay('portrait_self_get', 'portrait_username_get');
    },
  },

  groups: {
    async play({ admin, addUser, replay }) {
      const { groupname, title, description, email, members } = answered('groups_get');
      await addUser({ id: members.items[0], password: credentials('document').password });
      await admin('POST', '/@groups', { groupname, title, description, email, users: members.items });
      await replay('groups', 'groups_get', 'groups_filtered_by_groupname', 'principals');
      await replay('groups_created', 'groups_update', 'groups_delete');
    },
  },

  sharing: {
    async play({ add, admin, replay }) {
      await add(answered('folder'));
      await add({ '@id': '/folder/doc', title: 'A page' });
      const entries = [{ id: 'admin', type: 'user', roles: { Editor: true } }];
      await admin('POST', '/folder/@sharing', { entries });
      await admin('PATCH', '/@users/admin', { roles: { Contributor: true } });
      await replay('sharing_search');
    },
  },
};

function profileOf({ fullname, email, description, home_page, location }) {
  return { fullname, email, description, home_page, location };
}
