import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import { type Call, viewPoint } from '../../../http/route.ts';
import { own } from '../../../kernel/json.ts';
import { type Registration, register } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { field } from '../../../schema/field-builders.ts';
import type { PermissionMap } from '../../../security/access-list.ts';
import { can } from '../../../security/check.ts';
import { MANAGE_PORTAL, permissionPoint, siteRolesFor } from '../../../security/permissions.ts';
import { addRole, ownRoles, removeRole } from '../../../setup/edit-roles.ts';
import { changeItemPermissions, changeRoleMap } from '../../../setup/role-map.ts';
import { managedPermissions } from '../../../workflow/binding.ts';
import { ErrorSummary, FormControls } from '../../forms/controls.tsx';
import { type Entries, entry, readEntries } from '../../forms/entries.ts';
import { formViews, type SimpleForm } from '../../forms/simple-form.tsx';
import { backToItem, faultsOf } from '../../manage/step.tsx';
import { sendTask } from '../../manage/task.tsx';
import { type MenuEntry, menuEntryPoint } from '../../manage/toolbar/menu-entries.ts';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { Deletion, listed, Section, saved, setupForm } from '../editor-parts.tsx';
import { actAndReturn, Filter, filterText, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from '../setup-page.tsx';
import { changesIn, Matrix, type MatrixRow } from './matrix.tsx';

const PAGE: SetupPage = {
  name: 'permissions-controlpanel',
  title: msg('Permissions'),
  description: msg('What each role may do, unless an item or its workflow says otherwise.'),
  group: 'Security',
  icon: 'lock',
  permission: MANAGE_PORTAL,
};

const ENTRY: MenuEntry = {
  view: 'manage_access',
  title: msg('Permissions'),
  applies: ({ scope, context: { ancestors, item } }) => can(scope, MANAGE_PORTAL, ancestors[0] ?? item),
};

const onItem = { name: ENTRY.view, permission: MANAGE_PORTAL };

export const permissionPages: readonly Registration[] = [
  ...registerSetupPage(PAGE, [
    { method: 'GET', handle: (call) => showSite(call) },
    {
      method: 'POST',
      handle: (call) => save(call, showSite, (changes) => changeRoleMap(call.scope, changes)),
    },
    ...formViews({ name: 'add-role', permission: MANAGE_PORTAL }, roleForm),
    { name: 'delete-role', method: 'POST', handle: deleteRole },
  ]),
  ...register(viewPoint, [
    { ...onItem, method: 'GET', handle: (call) => showItem(call) },
    {
      ...onItem,
      method: 'POST',
      handle: (call) =>
        save(call, showItem, (changes) => changeItemPermissions(call.scope, call.context.item, changes)),
    },
  ]),
  ...register(menuEntryPoint, [ENTRY]),
];

interface Refusal {
  readonly entries: Entries;
  readonly faults: readonly string[];
}

function showSite(call: Call, refusal?: Refusal): Promise<Reply> {
  const { scope, t } = call;
  const rows = permissionsWanted(call).map((permission) => ({
    permission,
    roles: siteRolesFor(scope.site.registry, permission),
    acquire: false,
  }));
  const roles = ownRoles(scope.site).map((id) => ({
    key: id,
    cells: [
      id,
      <Deletion key="delete" t={t} url={setupUrl(call, 'delete-role')} entries={{ id }} label={t('Delete')}>
        {t('It leaves the table above.')}
      </Deletion>,
    ],
  }));
  return sendSetup(call, PAGE, {
    status: refusal ? 400 : 200,
    content: (
      <>
        <MatrixForm call={call} rows={rows} refusal={refusal} isTop />
        <Section
          title={t('Roles of this site')}
          link={{ url: setupUrl(call, 'add-role'), title: t('Add a role') }}
        >
          <Table
            label={t('Added roles')}
            headings={[t('Role'), '']}
            rows={roles}
            empty={t('The site has only the roles that come with it.')}
          />
        </Section>
      </>
    ),
  });
}

function showItem(call: Call, refusal?: Refusal): Promise<Reply> {
  const { scope, context, t } = call;
  const { item, ancestors } = context;
  const managed = managedPermissions(scope.site, item);
  const rows = permissionsWanted(call).map((permission): MatrixRow => {
    const byState = own(managed, permission);
    if (byState) return { permission, ...byState, isFixed: true, detail: t('Set by the workflow') };
    const { roles = [], acquire = true } = own(ancestors.at(-1)?.access.permissions, permission) ?? {};
    const above = new Set([...roles, ...(acquire ? siteRolesFor(scope.site.registry, permission) : [])]);
    return {
      permission,
      ...(own(item.rules.permissions, permission) ?? { roles: [], acquire: true }),
      detail:
        above.size > 0
          ? t('Above: {roles}', {
              roles: listed(
                t,
                [...above].map((role) => t(role)),
              ),
            })
          : '',
    };
  });
  const isPlain = ({ roles, acquire }: MatrixRow): number => Number(acquire && roles.length === 0);
  return sendTask(call, {
    title: t('Permissions of “{title}”', { title: titleOf(item) }),
    lead: t('What each role may do here and further down. To give someone a role, use Sharing.'),
    template: ENTRY.view,
    back: backToItem(call),
    status: refusal ? 400 : 200,
    content: <MatrixForm call={call} rows={rows.sort((a, b) => isPlain(a) - isPlain(b))} refusal={refusal} />,
  });
}

function MatrixForm({
  refusal,
  ...matrix
}: {
  call: Call;
  rows: readonly MatrixRow[];
  refusal?: Refusal;
  isTop?: boolean;
}): VNode {
  const { call } = matrix;
  const { t } = call;
  return (
    <>
      <ErrorSummary t={t} faults={(refusal?.faults ?? []).map((text) => ({ text }))} />
      <Filter call={call} label={t('Permission')} />
      <form id="form" method="post" action={filteredUrl(call)}>
        <p class="formHelp">
          {t('Anonymous means everyone. Managers keep their permissions whatever you untick.')}
        </p>
        <Matrix {...matrix} entries={refusal?.entries} />
        <FormControls>
          <button type="submit" class="button">
            {t('Save')}
          </button>
        </FormControls>
      </form>
    </>
  );
}

async function save(
  call: Call,
  show: typeof showSite,
  change: (changes: PermissionMap) => Promise<void>,
): Promise<Reply> {
  const entries = await readEntries(call);
  try {
    await change(changesIn(entries));
    return saved(call, filteredUrl(call));
  } catch (error) {
    return show(call, { entries, faults: faultsOf(call, error) });
  }
}

function roleForm(call: Call): SimpleForm {
  const { scope, t } = call;
  return setupForm(call, PAGE, {
    title: t('Add a role'),
    lead: t('It starts with no permission. Users and groups can then be given it.'),
    fields: { role: field.textLine({ title: msg('Name'), required: true }) },
    button: t('Add'),
    async act({ role }) {
      const name = textOf(role).trim();
      await addRole(scope, name);
      return seeOther(call, setupUrl(call, PAGE.name), t('{name} has been added.', { name }));
    },
  });
}

async function deleteRole(call: Call): Promise<Reply> {
  const name = entry(await readEntries(call), 'id');
  return actAndReturn(call, setupUrl(call, PAGE.name), async () => {
    await removeRole(call.scope, name);
    return call.t('{name} has been deleted.', { name });
  });
}

function permissionsWanted({ scope, request, t }: Call): string[] {
  const wanted = filterText(request).toLowerCase();
  return scope.site.registry
    .all(permissionPoint)
    .map(({ name }) => name)
    .filter((name) => `${name} ${t(name)}`.toLowerCase().includes(wanted))
    .sort((a, b) => t(a).localeCompare(t(b), t.locale));
}

function filteredUrl({ request: { url, queryString } }: Call): string {
  return queryString ? `${url}?${queryString}` : url;
}
