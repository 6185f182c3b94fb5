import type { VNode } from 'preact';
import { recentErrors } from '../../../http/error-log.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import { settleJob, waitingJobs } from '../../../setup/oversee-jobs.ts';
import type { JobState } from '../../../store/jobs.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { Empty } from '../../manage/task.tsx';
import { When } from '../../parts/dates.tsx';
import { Act, actAndReturn, Confirm, Table } from '../parts.tsx';
import { registerSetupPage, type SetupPage, sendSetup } from '../setup-page.tsx';

const KEEPERS = { group: 'Maintenance', permission: MANAGE_PORTAL };
const ERRORS: SetupPage = {
  ...KEEPERS,
  name: 'error-log-form',
  title: msg('Errors'),
  description: msg('The latest requests that failed through a fault of the server.'),
  icon: 'circle-alert',
};
const JOBS: SetupPage = {
  ...KEEPERS,
  name: 'jobs-controlpanel',
  title: msg('Jobs'),
  description: msg('Mail and other work that waits, or has failed.'),
  icon: 'clock',
};

const MOST_JOBS = 200;

export const faultPages: readonly Registration[] = [
  ...registerSetupPage(ERRORS, [{ method: 'GET', handle: showErrors }]),
  ...registerSetupPage(JOBS, [
    { method: 'GET', handle: showJobs },
    { method: 'POST', handle: settle },
  ]),
];

async function showErrors(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const cards = (await recentErrors(scope.site)).map(({ id, time, method, path, userId, message, stack }) => (
    <section key={id} class="card">
      <h2>{message}</h2>
      <p class="discreet">
        <When call={call} start={time} withTime /> · {method} {path} · {userId ?? t('Anonymous')}
      </p>
      <details>
        <summary>{t('For developers')}</summary>
        <pre class="trace">{stack}</pre>
      </details>
    </section>
  ));
  return sendSetup(call, ERRORS, {
    content: cards.length > 0 ? cards : <Empty>{t('Nothing has gone wrong.')}</Empty>,
  });
}

async function showJobs(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const rows = (await waitingJobs(scope, MOST_JOBS)).map((job) => ({
    key: job.id,
    cells: [
      <div key="name">
        {job.name}
        {job.error && <div class="detail">{job.error}</div>}
      </div>,
      job.runAt === null ? (
        <span class="badge error">{t('Given up')}</span>
      ) : (
        <When call={call} start={job.runAt} withTime />
      ),
      job.attempts,
      job.error !== null && <JobButtons call={call} job={job} />,
    ],
  }));
  return sendSetup(call, JOBS, {
    content: (
      <Table
        label={t('Jobs')}
        headings={[t('Job'), t('Next attempt'), t('Attempts'), '']}
        rows={rows}
        empty={t('No work is waiting.')}
      />
    ),
  });
}

function JobButtons({ call: { request, t }, job: { id } }: { call: Call; job: JobState }): VNode {
  return (
    <>
      <Act url={request.url} entries={{ _action: 'retry', id }}>
        {t('Try again now')}
      </Act>
      <Confirm label={t('Delete')}>
        <Act url={request.url} entries={{ _action: 'delete', id }} look="button destructive small">
          {t('Delete for good')}
        </Act>
      </Confirm>
    </>
  );
}

async function settle(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const entries = await readEntries(call);
  const retry = entry(entries, '_action') !== 'delete';
  return actAndReturn(call, request.url, async () => {
    await settleJob(scope, { id: parseWholeNumber(entry(entries, 'id'), 'id'), retry });
    return retry ? t('The job will be tried again.') : t('The job has been deleted.');
  });
}
