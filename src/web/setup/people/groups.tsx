import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { field } from '../../../schema/field-builders.ts';
import { AUTHENTICATED_USERS } from '../../../site/actor.ts';
import type { Values } from '../../../store/item.ts';
import { MANAGE_USERS } from '../../../users/authority.ts';
import { createGroup, type NewGroup } from '../../../users/create-group.ts';
import { deleteGroup } from '../../../users/delete-group.ts';
import { loadPrincipals } from '../../../users/principal.ts';
import { GROUP_FIELDS } from '../../../users/properties.ts';
import { existingGroup } from '../../../users/read.ts';
import { membersOf, searchGroups } from '../../../users/search.ts';
import { updateGroup } from '../../../users/update-group.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { formViews, type SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { Pager } from '../../parts/pager.tsx';
import { Act, actAndReturn, Confirm, Filter, filterText, pageWanted, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from '../setup-page.tsx';
import { AS_OPENED, changesSince, names, rolesField } from './fields.ts';

const PAGE: SetupPage = {
  name: 'usergroup-groupprefs',
  title: msg('Groups'),
  description: msg('People who get their rights together.'),
  group: 'Users',
  icon: 'users',
  permission: MANAGE_USERS,
};

const DETAILS = 'usergroup-groupdetails';

export const groupPages: readonly Registration[] = registerSetupPage(PAGE, [
  { method: 'GET', handle: list },
  { method: 'POST', handle: remove },
  ...formViews({ name: DETAILS, permission: MANAGE_USERS }, (call) => {
    const id = call.request.query.get('groupname');
    return id === null ? addForm(call) : editForm(call, id);
  }),
]);

const ID = field.textLine({
  title: msg('Short name'),
  description: msg("It can't be changed later."),
  required: true,
});
const MEMBERS = field.list(field.choice({ vocabulary: 'plone.app.vocabularies.Principals' }), {
  title: msg('Members'),
});

async function list(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const { start, size } = pageWanted(call);
  const groups = await searchGroups(scope, { idContains: filterText(request) });
  const shown = groups.slice(start, start + size);
  const members = await membersOf(scope, shown);
  const rows = shown.map(({ id, title, roles }) => {
    const isEveryone = id === AUTHENTICATED_USERS;
    const url = `${setupUrl(call, DETAILS)}?groupname=${encodeURIComponent(id)}`;
    return {
      key: id,
      cells: [
        <a key="name" href={url}>
          {isEveryone ? t('Logged-in users') : title}
        </a>,
        id,
        isEveryone ? t('All') : members.get(id)?.length,
        roles.map((role) => t(role)).join(', '),
      ],
    };
  });
  return sendSetup(call, PAGE, {
    actions: (
      <a class="button" href={setupUrl(call, DETAILS)}>
        {t('Add a group')}
      </a>
    ),
    content: (
      <>
        <Filter call={call} label={t('Short name')} />
        <Table
          label={t('Groups')}
          headings={[t('Name'), t('Short name'), t('Members'), t('Roles')]}
          rows={rows}
          empty={t('No group was found.')}
        />
        <Pager call={call} parameter="b_start" start={start} size={size} total={groups.length} />
      </>
    ),
  });
}

function addForm(call: Call): SimpleForm {
  const { scope, t } = call;
  const title = t('Add a group');
  return {
    title,
    fields: { id: ID, ...GROUP_FIELDS, members: MEMBERS, roles: rolesField(scope) },
    button: t('Add'),
    frame: (content, status) => sendSetup(call, PAGE, { title, content, status }),
    async act(values) {
      const group = await createGroup(scope, groupIn(textOf(values.id), values));
      return seeOther(call, setupUrl(call, PAGE.name), t('{name} has been added.', { name: group.title }));
    },
  };
}

/** The group of all who are logged in has only roles to set. */
async function editForm(call: Call, id: string): Promise<SimpleForm> {
  const { scope, t } = call;
  const group = await existingGroup(scope, id);
  const isEveryone = id === AUTHENTICATED_USERS;
  const title = isEveryone ? t('Logged-in users') : group.title;
  const members = await loadPrincipals(scope, (await membersOf(scope, [group])).get(id) ?? []);
  const removal = !isEveryone && (
    <Confirm label={t('Delete this group')}>
      <p>{t('Its members stay, and lose the rights that they had through it.')}</p>
      <Act url={setupUrl(call, PAGE.name)} entries={{ id }} look="button destructive">
        {t('Delete for good')}
      </Act>
    </Confirm>
  );
  return {
    title,
    fields: {
      ...(!isEveryone && { ...GROUP_FIELDS, members: MEMBERS, had_members: AS_OPENED }),
      roles: rolesField(scope, group),
      had_roles: AS_OPENED,
    },
    values: {
      ...group.properties,
      roles: group.roles,
      members: members.map((each) => `${each.kind}:${each.id}`),
      had_roles: group.roles.join('\n'),
      had_members: members.map((each) => each.id).join('\n'),
    },
    button: t('Save'),
    frame: (form, status) => sendSetup(call, PAGE, { title, status, content: [form, removal] }),
    async act(values) {
      const roles = changesSince(values.had_roles, names(values.roles));
      const members = changesSince(values.had_members, memberIds(values.members));
      await updateGroup(scope, isEveryone ? { id, roles } : { ...groupIn(id, values), roles, members });
      return seeOther(call, setupUrl(call, PAGE.name), t('Your changes have been saved.'));
    },
  };
}

function groupIn(
  id: string,
  { title, description, email, roles, members }: Values,
): Omit<NewGroup, 'tolerate'> {
  return {
    id,
    title: textOf(title) || null,
    description: textOf(description) || null,
    email: textOf(email) || null,
    roles: names(roles),
    members: memberIds(members),
  };
}

function memberIds(members: unknown): string[] {
  return names(members).map((member) => member.slice(member.indexOf(':') + 1));
}

async function remove(call: Call): Promise<Reply> {
  const { id, title: name } = await existingGroup(call.scope, entry(await readEntries(call), 'id'));
  return actAndReturn(call, call.request.url, async () => {
    await deleteGroup(call.scope, { id });
    return call.t('{name} has been deleted.', { name });
  });
}
