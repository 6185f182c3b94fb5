import type { VNode } from 'preact';
import { currentLogin } from '../../../http/authenticate.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { uploadedFile } from '../../../http/uploaded-file.ts';
import { PleachError, ValidationError } from '../../../kernel/errors.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { canSendMail } from '../../../mail/settings.ts';
import { problem } from '../../../schema/fault.ts';
import { field } from '../../../schema/field-builders.ts';
import { AUTHENTICATED_USERS } from '../../../site/actor.ts';
import { readSetting } from '../../../site/settings.ts';
import { accountQuestionFields } from '../../../users/account-questions.ts';
import { MANAGE_USERS } from '../../../users/authority.ts';
import { deleteUser } from '../../../users/delete-user.ts';
import { importUsers } from '../../../users/import-csv.ts';
import { openAccount } from '../../../users/open-account.ts';
import { PASSWORD_LENGTH } from '../../../users/passwords.ts';
import type { User } from '../../../users/principal.ts';
import { userFields } from '../../../users/properties.ts';
import { existingUser } from '../../../users/read.ts';
import { requestPasswordReset } from '../../../users/reset-password.ts';
import { searchUsers } from '../../../users/search.ts';
import { emailAsLogin } from '../../../users/settings.ts';
import { updateUser } from '../../../users/update-user.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { formViews, type SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { Pager } from '../../parts/pager.tsx';
import { Act, actAndReturn, Confirm, CsvUpload, Filter, filterText, pageWanted, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from '../setup-page.tsx';
import { AS_OPENED, changesSince, editableFields, GROUPS, names, rolesField } from './fields.ts';

const PAGE: SetupPage = {
  name: 'usergroup-userprefs',
  title: msg('Users'),
  description: msg('Who can log in, and with which roles.'),
  group: 'Users',
  icon: 'user',
  permission: MANAGE_USERS,
};

export const userPages: readonly Registration[] = registerSetupPage(PAGE, [
  { method: 'GET', handle: list },
  { method: 'POST', handle: act },
  { method: 'POST', name: 'import-users', handle: importCsv },
  ...formViews({ name: 'new-user', permission: MANAGE_USERS }, addForm),
  ...formViews({ name: 'user-information', permission: MANAGE_USERS }, editForm),
]);

const LOGIN = field.textLine({
  title: msg('Login name'),
  required: true,
  widgetOptions: { autocomplete: 'off' },
});
const PASSWORD = field.password({ title: msg('New password'), minLength: PASSWORD_LENGTH.min });

async function list(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const { start, size } = pageWanted(call);
  // One more than is shown tells whether there is a next page, without a count of all.
  const users = await searchUsers(scope, { text: filterText(request), limit: start + size + 1 });
  const rows = users.slice(start, start + size).map((user) => ({
    key: user.id,
    cells: [
      <a key="name" href={`${setupUrl(call, 'user-information')}?userid=${encodeURIComponent(user.id)}`}>
        {user.title}
      </a>,
      user.login,
      textOf(user.properties.email),
      user.allRoles.map((role) => t(role)).join(', '),
    ],
  }));
  return sendSetup(call, PAGE, {
    actions: (
      <a class="button" href={setupUrl(call, 'new-user')}>
        {t('Add a user')}
      </a>
    ),
    content: (
      <>
        <Filter call={call} label={t('Name or email address')} />
        <Table
          label={t('Users')}
          headings={[t('Name'), t('Login name'), t('Email'), t('Roles')]}
          rows={rows}
          empty={t('Nobody was found.')}
        />
        <Pager call={call} parameter="b_start" start={start} size={size} total={users.length} />
        <CsvUpload
          call={call}
          url={setupUrl(call, 'import-users')}
          hint={t('With the columns username, email, fullname, password, roles and groups.')}
        />
      </>
    ),
  });
}

async function addForm(call: Call): Promise<SimpleForm> {
  const { scope, context, t } = call;
  const usesEmail = readSetting(scope.site, emailAsLogin);
  const canMail = canSendMail(scope.site);
  const password = canMail
    ? { ...PASSWORD, description: msg('Leave it empty to mail them a link instead.') }
    : { ...PASSWORD, required: true };
  const title = t('Add a user');
  return {
    title,
    fields: {
      ...(!usesEmail && { username: LOGIN }),
      ...editableFields(scope, context.item, userFields(scope.site)),
      password,
      roles: rolesField(scope),
      groups: GROUPS,
      ...(await accountQuestionFields(scope)),
    },
    values: { roles: ['Member'] },
    button: t('Add'),
    frame: (content, status) => sendSetup(call, PAGE, { title, content, status }),
    async act(values) {
      const password = textOf(values.password) || undefined;
      if (!values.email && (usesEmail || !password))
        throw new ValidationError([{ ...problem('RequiredMissing'), field: 'email' }]);
      const account = {
        id: textOf(usesEmail ? values.email : values.username),
        password,
        mailLink: !password,
        properties: values,
      };
      const user = await openAccount(scope, {
        ...account,
        roles: names(values.roles),
        groups: names(values.groups),
      });
      return seeOther(call, setupUrl(call, PAGE.name), t('{name} has been added.', { name: user.title }));
    },
  };
}

async function editForm(call: Call): Promise<SimpleForm> {
  const { scope, context, request, t } = call;
  const user = await existingUser(scope, request.query.get('userid') ?? '');
  const usesEmail = readSetting(scope.site, emailAsLogin);
  const password = { ...PASSWORD, description: msg('Leave it empty to keep the present one.') };
  const groups = user.groups.filter((id) => id !== AUTHENTICATED_USERS);
  return {
    title: user.title,
    fields: {
      ...(!usesEmail && { login: LOGIN }),
      ...editableFields(scope, context.item, userFields(scope.site)),
      roles: rolesField(scope, user),
      groups: GROUPS,
      password,
      had_roles: AS_OPENED,
      had_groups: AS_OPENED,
    },
    values: {
      ...user.properties,
      login: user.login,
      roles: user.roles,
      groups,
      had_roles: user.roles.join('\n'),
      had_groups: groups.join('\n'),
    },
    button: t('Save'),
    frame: (form, status) =>
      sendSetup(call, PAGE, {
        title: user.title,
        status,
        content: [form, <Further key="further" call={call} user={user} />],
      }),
    async act(values) {
      await updateUser(scope, {
        ...(await currentLogin(scope.site, request.headers)),
        id: user.id,
        login: usesEmail ? undefined : textOf(values.login),
        password: textOf(values.password) || undefined,
        roles: changesSince(values.had_roles, names(values.roles)),
        groups: changesSince(values.had_groups, names(values.groups)),
        properties: values,
      });
      return seeOther(call, setupUrl(call, PAGE.name), t('Your changes have been saved.'));
    },
  };
}

function Further({ call, user }: { call: Call; user: User }): VNode {
  const { scope, t } = call;
  const url = setupUrl(call, PAGE.name);
  return (
    <section class="task-section">
      {canSendMail(scope.site) && Boolean(user.properties.email) && (
        <Act url={url} entries={{ _action: 'reset', id: user.id }}>
          {t('Mail a link to set the password')}
        </Act>
      )}
      {user.id !== scope.actor.id && (
        <Confirm label={t('Delete this user')}>
          <p>{t('Their items stay. Their drafts go, and so does all that was shared with them.')}</p>
          <Act url={url} entries={{ _action: 'delete', id: user.id }} look="button destructive">
            {t('Delete for good')}
          </Act>
        </Confirm>
      )}
    </section>
  );
}

async function act(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const entries = await readEntries(call);
  const { id, title: name } = await existingUser(scope, entry(entries, 'id'));
  return actAndReturn(call, request.url, async () => {
    if (entry(entries, '_action') !== 'delete') {
      await requestPasswordReset(scope, { name: id, client: request.client });
      return t('A link is on its way to {name}.', { name });
    }
    if (id === scope.actor.id) throw new PleachError('BadRequest', msg("You can't delete your own account."));
    await deleteUser(scope, { id });
    return t('{name} has been deleted.', { name });
  });
}

function importCsv(call: Call): Promise<Reply> {
  return actAndReturn(call, setupUrl(call, PAGE.name), async () => {
    const { name, bytes } = await uploadedFile(call.request);
    const count = (await importUsers(call.scope, name, bytes)).length;
    return call.t('{count, plural, one {# user has} other {# users have}} been added.', { count });
  });
}
