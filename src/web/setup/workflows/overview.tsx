import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import type { Translator } from '../../../kernel/translator.ts';
import { MODIFY, VIEW } from '../../../security/permissions.ts';
import { stateCounts, typesWith } from '../../../setup/define-workflow.ts';
import type { PermissionSetting } from '../../../store/item.ts';
import { type Guard, type Workflow, workflowPoint } from '../../../workflow/definition.ts';
import { Deletion, listed, Named, Section } from '../editor-parts.tsx';
import { Table } from '../parts.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { Diagram } from './diagram.tsx';
import { sourcesOf, WORKFLOWS, workflowIn } from './page.ts';

interface Props {
  readonly call: Call;
  readonly workflow: Workflow;
}

export function listWorkflows(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const rows = scope.site.registry.all(workflowPoint).map(({ id, title, description, states }) => ({
    key: id,
    cells: [
      <Named
        key="name"
        url={setupUrl(call, WORKFLOWS.name, id)}
        title={t(title)}
        detail={description && t(description)}
      />,
      Object.keys(states).length,
      usersOf(call, id) || t('No type'),
    ],
  }));
  return sendSetup(call, WORKFLOWS, {
    content: (
      <>
        <Table
          label={t('Workflows')}
          headings={[t('Workflow'), t('States'), t('Used by')]}
          rows={rows}
          empty={t('The site has no workflow.')}
        />
        <p class="formHelp">{t('To make a new workflow, open the one that comes closest and copy it.')}</p>
      </>
    ),
  });
}

export async function showWorkflow(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const workflow = workflowIn(call);
  const { id } = workflow;
  const types = usersOf(call, id);
  return sendSetup(call, WORKFLOWS, {
    title: t(workflow.title),
    lead: types
      ? t('Used by {types}. A change reaches their items at once.', { types })
      : t('No type uses it yet. Choose it for a type under Content Types.'),
    actions: (
      <>
        <a class="button quiet" href={setupUrl(call, 'workflow-settings', id)}>
          {t('Rename')}
        </a>
        <a class="button quiet" href={setupUrl(call, 'workflow-copy', id)}>
          {t('Copy')}
        </a>
      </>
    ),
    content: (
      <>
        <Diagram t={t} workflow={workflow} />
        <States call={call} workflow={workflow} counts={await stateCounts(scope, id)} />
        <Transitions call={call} workflow={workflow} />
        <Worklists call={call} workflow={workflow} />
        {!types && (
          <Deletion t={t} url={setupUrl(call, WORKFLOWS.name, id)} label={t('Delete this workflow')}>
            {t('Its states and transitions will be lost.')}
          </Deletion>
        )}
      </>
    ),
  });
}

function States({ call, workflow, counts }: Props & { counts: ReadonlyMap<string | null, number> }): VNode {
  const { t } = call;
  const url = (...id: string[]): string => setupUrl(call, 'workflow-state', workflow.id, ...id);
  const rows = Object.entries(workflow.states).map(([id, { title, permissions }]) => ({
    key: id,
    cells: [
      <Named
        key="name"
        url={url(id)}
        title={t(title || id)}
        detail={id === workflow.initial ? t('New items start here') : ''}
      />,
      holdersOf(t, permissions[VIEW]),
      holdersOf(t, permissions[MODIFY]),
      (counts.get(id) ?? 0).toLocaleString(t.locale),
    ],
  }));
  return (
    <Section title={t('States')} link={{ url: url(), title: t('Add a state') }}>
      <Table
        label={t('States')}
        headings={[t('State'), t('May view'), t('May edit'), t('Items')]}
        rows={rows}
        empty=""
      />
    </Section>
  );
}

function Transitions({ call, workflow }: Props): VNode {
  const { t } = call;
  const url = (...id: string[]): string => setupUrl(call, 'workflow-transition', workflow.id, ...id);
  const rows = Object.entries(workflow.transitions).map(([id, { title, to, automatic, guard }]) => ({
    key: id,
    cells: [
      <Named key="name" url={url(id)} title={t(title || id)} detail={automatic ? t('Automatic') : ''} />,
      titlesOf(t, workflow, sourcesOf(workflow, id)),
      to === null ? t('The same state') : titlesOf(t, workflow, [to]),
      guardText(t, guard),
    ],
  }));
  return (
    <Section title={t('Transitions')} link={{ url: url(), title: t('Add a transition') }}>
      <Table
        label={t('Transitions')}
        headings={[t('Transition'), t('From'), t('To'), t('Needs')]}
        rows={rows}
        empty={t('There is no way from one state to another yet.')}
      />
    </Section>
  );
}

function Worklists({ call, workflow }: Props): VNode {
  const { t } = call;
  const url = (...id: string[]): string => setupUrl(call, 'workflow-worklist', workflow.id, ...id);
  const rows = Object.entries(workflow.worklists ?? {}).map(([id, { title, states, guard }]) => ({
    key: id,
    cells: [
      <Named key="name" url={url(id)} title={t(title || id)} />,
      titlesOf(t, workflow, states),
      guardText(t, guard),
    ],
  }));
  return (
    <Section title={t('Worklists')} link={{ url: url(), title: t('Add a worklist') }}>
      <Table
        label={t('Worklists')}
        headings={[t('Worklist'), t('States'), t('Needs')]}
        rows={rows}
        empty={t('A worklist shows people the items that wait for them.')}
      />
    </Section>
  );
}

function usersOf({ scope, t }: Call, id: string): string {
  return listed(
    t,
    typesWith(scope.site, id).map(({ title }) => t(title)),
  );
}

function titlesOf(t: Translator, { states }: Workflow, ids: readonly string[]): string {
  return ids.map((id) => t(states[id]?.title || id)).join(', ');
}

function holdersOf(
  t: Translator,
  { roles, acquire }: PermissionSetting = { roles: [], acquire: true },
): string {
  if (roles.includes('Anonymous')) return t('Everyone');
  return [...roles.map((role) => t(role)), ...(acquire ? [t('Whoever may in the folder')] : [])].join(', ');
}

function guardText(
  t: Translator,
  { permissions = [], roles = [], groups = [], expression }: Guard = {},
): string {
  const named = [permissions.map((each) => t(each)), roles.map((each) => t(each)), groups];
  const parts = [...named.map((list) => listed(t, list, 'disjunction')), expression ?? ''].filter(Boolean);
  return listed(t, parts) || t('Nothing');
}
