import { readAudit } from '../../../history/audit.ts';
import { latestTransactions, undoTransactions } from '../../../history/undo.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { own } from '../../../kernel/json.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import type { AuditEntry } from '../../../store/audit.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { namesOf } from '../../manage/people.ts';
import { When } from '../../parts/dates.tsx';
import { Pager } from '../../parts/pager.tsx';
import { Act, actAndReturn, Confirm, PAGE_SIZE, pageWanted, type Row, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup } from '../setup-page.tsx';

const KEEPERS = { group: 'Maintenance', permission: MANAGE_PORTAL };
const AUDIT: SetupPage = {
  ...KEEPERS,
  name: 'audit-log',
  title: msg('Audit log'),
  description: msg('Who did what, and when.'),
  icon: 'scroll-text',
};
const UNDO: SetupPage = {
  ...KEEPERS,
  name: 'undo_form',
  title: msg('Undo'),
  description: msg('Take back a recent change to content, unless a later one depends on it.'),
  icon: 'undo-2',
};

export const auditPages: readonly Registration[] = [
  ...registerSetupPage(AUDIT, [{ method: 'GET', handle: showLog }]),
  ...registerSetupPage(UNDO, [
    { method: 'GET', handle: showChanges },
    { method: 'POST', handle: undo },
  ]),
];

const ACTIONS: Readonly<Record<string, string>> = {
  added: msg('Added'),
  restored: msg('Restored'),
  deleted: msg('Deleted'),
  modified: msg('Edited'),
  moved: msg('Moved'),
  reordered: msg('Reordered'),
  shared: msg('Sharing changed'),
  transitioned: msg('State changed'),
  overwritten: msg('Overwritten by an import'),
  purged: msg('Deleted for good'),
  'user added': msg('User added'),
  'user changed': msg('User changed'),
  'user deleted': msg('User deleted'),
  'password changed': msg('Password changed'),
  'group added': msg('Group added'),
  'group changed': msg('Group changed'),
  'group deleted': msg('Group deleted'),
  'set up': msg('Set-up changed'),
};

async function showLog(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const page = pageWanted(call);
  const [actor, action] = ['actor', 'action'].map((name) => request.query.get(name)?.trim() || undefined);
  const { entries, total } = await readAudit(scope, { actor, action }, page);
  return sendSetup(call, AUDIT, {
    content: (
      <>
        <form class="toolstrip" action={request.url}>
          <input
            type="search"
            name="actor"
            value={actor}
            aria-label={t('User id')}
            placeholder={t('User id')}
          />
          <select name="action" aria-label={t('What')}>
            <option value="">{t('Everything')}</option>
            {Object.entries(ACTIONS).map(([value, title]) => (
              <option key={value} value={value} selected={value === action}>
                {t(title)}
              </option>
            ))}
          </select>
          <button type="submit">{t('Search')}</button>
        </form>
        <Table
          label={t('Audit log')}
          headings={[t('What'), t('Who'), t('When')]}
          rows={await rowsOf(call, entries)}
          empty={t('Nothing was found.')}
        />
        <Pager call={call} parameter="b_start" {...page} total={total} />
      </>
    ),
  });
}

/** Changes to users and to the set-up can't be undone, and are in the log alone. */
async function showChanges(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const changes = (await latestTransactions(scope, 2 * PAGE_SIZE)).filter(({ first }) => first.path !== null);
  const rows = (
    await rowsOf(
      call,
      changes.map(({ first }) => first),
    )
  ).map(({ key, cells }, index) => {
    const { change = 0, entries: count = 1 } = changes[index] ?? {};
    const button = (
      <Confirm label={t('Undo')}>
        <Act url={request.url} entries={{ change }} look="button small">
          {t('{count, plural, one {Undo this step} other {Undo all # steps}}', { count })}
        </Act>
      </Confirm>
    );
    return { key, cells: [...cells, button] };
  });
  return sendSetup(call, UNDO, {
    content: (
      <Table
        label={t('Undo')}
        headings={[t('What'), t('Who'), t('When'), '']}
        rows={rows}
        empty={t('Nothing has been changed yet.')}
      />
    ),
  });
}

async function undo(call: Call): Promise<Reply> {
  const change = parseWholeNumber(entry(await readEntries(call), 'change'), 'change');
  return actAndReturn(call, call.request.url, async () => {
    await undoTransactions(call.scope, [change]);
    return call.t('The change has been undone.');
  });
}

async function rowsOf(call: Call, entries: readonly AuditEntry[]): Promise<Row[]> {
  const nameOf = await namesOf(
    call,
    entries.map(({ actor }) => actor),
  );
  return entries.map(({ action, path, detail, actor, time }, key) => ({
    key,
    cells: [
      <div key="what">
        {call.t(own(ACTIONS, action) ?? action)} {path}
        {detail && <div class="detail">{detail}</div>}
      </div>,
      nameOf(actor),
      <When key="when" call={call} start={time} withTime />,
    ],
  }));
}
