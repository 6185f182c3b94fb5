import type { VNode } from 'preact';
import { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { importUpload, sendExport } from '../../../http/site-transfer.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import type { Outcome } from '../../../transfer/sources/run-import.ts';
import { type ImportStatus, importStatus } from '../../../transfer/sources/uploaded-import.ts';
import { Pager } from '../../parts/pager.tsx';
import { actAndReturn, Confirm, pageWanted, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup, setupUrl } from '../setup-page.tsx';

const PAGE: SetupPage = {
  name: 'transfer-controlpanel',
  title: msg('Import and export'),
  description: msg('Bring a Plone site in, or take this one out.'),
  group: 'Maintenance',
  icon: 'upload',
  permission: MANAGE_PORTAL,
};
const REFRESH_SECONDS = '5';

export const transferPages: readonly Registration[] = registerSetupPage(PAGE, [
  { method: 'GET', handle: show },
  { method: 'POST', handle: start },
  { method: 'POST', name: 'export-site', handle: sendExport },
]);

async function show(call: Call): Promise<Reply> {
  const status = await importStatus(call.scope);
  const isRunning = status?.state === 'running';
  const page = await sendSetup(call, PAGE, {
    content: isRunning ? (
      <Progress call={call} status={status} />
    ) : (
      <>
        {status?.file && <Result call={call} status={status} />}
        <Forms call={call} />
      </>
    ),
  });
  if (!isRunning) return page;
  return new Reply(page.body, {
    status: page.status,
    headers: { ...page.headers, refresh: REFRESH_SECONDS },
  });
}

function start(call: Call): Promise<Reply> {
  return actAndReturn(call, setupUrl(call, PAGE.name), async () => {
    await importUpload(call);
    return call.t('The file has been uploaded.');
  });
}

function Forms({ call }: { call: Call }): VNode {
  const { t } = call;
  return (
    <>
      <form
        class="task-section"
        method="post"
        action={setupUrl(call, PAGE.name)}
        enctype="multipart/form-data"
      >
        <h2>{t('Import')}</h2>
        <p class="formHelp">
          {t(
            'A ZIP or JSON file from plone.exportimport or collective.exportimport. A dry run gives the full report and changes nothing.',
          )}
        </p>
        <div class="toolstrip">
          <input type="file" name="file" accept=".zip,.json" aria-label={t('Export file')} required />
          <button type="submit" name="dry_run" value="1">
            {t('Dry run')}
          </button>
        </div>
        <Confirm label={t('Import into this site')}>
          <p>
            {t(
              'Items in the file overwrite those at the same address, the home page too. This can’t be undone.',
            )}
          </p>
          <button type="submit">{t('Import')}</button>
        </Confirm>
      </form>
      <form class="task-section" method="post" action={setupUrl(call, 'export-site')}>
        <h2>{t('Export')}</h2>
        <p class="formHelp">
          {t(
            'The whole site as a ZIP that Plone can import. It holds private items and password hashes, so keep it safe.',
          )}
        </p>
        <button type="submit">{t('Download the export')}</button>
      </form>
    </>
  );
}

function Progress({ call, status: { file, done, total } }: { call: Call; status: ImportStatus }): VNode {
  const { t } = call;
  const text =
    total === undefined
      ? t('Reading the export…')
      : t('{done, number} of {total, number} items', { done, total });
  return (
    <section class="task-section">
      <h2>{t('Working on “{file}”', { file })}</h2>
      <p>
        <progress value={total === undefined ? undefined : done} max={total} aria-label={text} /> {text}
      </p>
      <p class="formHelp">{t('You can leave this page. The work goes on, and its report will be here.')}</p>
      <a href={setupUrl(call, PAGE.name)}>{t('Refresh')}</a>
    </section>
  );
}

function Result({ call, status }: { call: Call; status: ImportStatus }): VNode {
  const { t } = call;
  const { file, isDryRun, outcome, error } = status;
  return (
    <section class="task-section">
      <h2>{isDryRun ? t('Dry run of “{file}”', { file }) : t('Import of “{file}”', { file })}</h2>
      {outcome ? (
        <Report call={call} outcome={outcome} />
      ) : (
        <p>{error ?? t('It stopped before its end. Importing the file again makes no duplicates.')}</p>
      )}
    </section>
  );
}

function Report({ call, outcome }: { call: Call; outcome: Outcome }): VNode {
  const { t } = call;
  const { isDryRun, added, updated, lost, counts, skipped, warnings } = outcome;
  const page = pageWanted(call);
  const notes = [
    ...skipped.map((note) => ({ ...note, kind: t('Skipped') })),
    ...warnings.map((note) => ({ ...note, kind: t('Warning') })),
  ];
  const rows = notes
    .slice(page.start, page.start + page.size)
    .map(({ where, kind, message }, key) => ({ key, cells: [where, kind, message] }));
  return (
    <>
      <p>
        {isDryRun && `${t('Nothing has been changed.')} `}
        {t(
          'New items: {added, number}. Overwritten: {updated, number}. Left behind: {lost, number}. New users: {users, number}.',
          { added, updated, lost, users: counts.users ?? 0 },
        )}
      </p>
      <Table
        label={t('Report')}
        headings={[t('Where'), t('Outcome'), t('Reason')]}
        rows={rows}
        empty={t('Nothing was skipped or changed on the way.')}
      />
      <Pager call={call} parameter="b_start" {...page} total={notes.length} />
    </>
  );
}
