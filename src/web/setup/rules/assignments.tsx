import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { assignRule, changeAssignments, moveAssignment, unassignRules } from '../../../rules/assign.ts';
import { assignmentsAt, findRule, MANAGE_RULES, type Rule, rulesOf } from '../../../rules/rule.ts';
import { quote } from '../../../schema/fault.ts';
import { can } from '../../../security/check.ts';
import { VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { Checkbox, Select } from '../../forms/controls.tsx';
import { entry, readEntries } from '../../forms/entries.ts';
import { backToItem } from '../../manage/step.tsx';
import { sendTask } from '../../manage/task.tsx';
import { Movers, Named, Section } from '../editor-parts.tsx';
import { Act, actAndReturn, type Row, Table } from '../parts.tsx';
import { setupUrl } from '../setup-page.tsx';
import { OnOff } from './overview.tsx';
import { ASSIGNMENTS, backTo, RULES } from './page.ts';
import { sentenceOf } from './sentence.ts';

export function showAssignments(call: Call): Promise<Reply> {
  const { context, t } = call;
  const inherited = inheritedRows(call);
  return sendTask(call, {
    title: t('Rules in “{title}”', { title: titleOf(context.item) }),
    lead: t('They watch the items inside, and run from top to bottom.'),
    template: ASSIGNMENTS,
    back: backToItem(call),
    actions: mayEditRules(call) && (
      <a class="button quiet" href={setupUrl(call, RULES.name)}>
        {t('All rules')}
      </a>
    ),
    content: (
      <>
        <Table
          label={t('Assigned here')}
          headings={[t('Rule'), t('Reach'), t('Status'), '']}
          rows={assignedRows(call)}
          empty={t('No rule is assigned here.')}
        />
        <AssignForm call={call} />
        {inherited.length > 0 && (
          <Section title={t('From further up')} hint={t('These run after the ones that are assigned here.')}>
            <Table
              label={t('From further up')}
              headings={[t('Rule'), t('Assigned in'), t('Status')]}
              rows={inherited}
              empty=""
            />
          </Section>
        )}
      </>
    ),
  });
}

export async function changeAssignment(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  const { item } = context;
  const entries = await readEntries(call);
  const [action, id] = [entry(entries, 'do'), entry(entries, 'rule')];
  const steps: Record<string, () => Promise<void>> = {
    assign: () => assignRule(scope, item, id, { bubbles: entry(entries, 'bubbles') !== '' }),
    unassign: () => unassignRules(scope, item, [id]),
    enable: () => changeAssignments(scope, item, [id], { enabled: true }),
    disable: () => changeAssignments(scope, item, [id], { enabled: false }),
    widen: () => changeAssignments(scope, item, [id], { bubbles: true }),
    narrow: () => changeAssignments(scope, item, [id], { bubbles: false }),
    up: () => moveAssignment(scope, item, id, -1),
    down: () => moveAssignment(scope, item, id, 1),
  };
  const step = own(steps, action);
  if (!step) throw new PleachError('BadRequest', `There is no step ${quote(action)} for an assignment.`);
  return actAndReturn(call, request.url, async () => {
    await step();
    return t('Your changes have been saved.');
  });
}

function assignedRows(call: Call): Row[] {
  const { scope, context, request, t } = call;
  const assignments = assignmentsAt(scope.site, context.item.uid);
  return assignments.flatMap(({ rule: id, enabled, bubbles }, index) => {
    const rule = findRule(scope.site, id);
    if (!rule) return [];
    const button = (action: string, label: string): VNode => (
      <Act url={request.url} entries={{ rule: id, do: action }}>
        {label}
      </Act>
    );
    const cells = [
      <RuleName key="name" call={call} rule={rule} />,
      bubbles ? t('With subfolders') : t('Without subfolders'),
      rule.enabled ? <OnOff key="status" call={call} isOn={enabled} /> : t('Off on the whole site'),
      <div key="tools" class="row-tools">
        <Movers
          t={t}
          url={request.url}
          entries={{ rule: id }}
          name={rule.title}
          index={index}
          length={assignments.length}
        />
        {bubbles ? button('narrow', t('Leave out subfolders')) : button('widen', t('Include subfolders'))}
        {enabled ? button('disable', t('Switch off')) : button('enable', t('Switch on'))}
        {button('unassign', t('Remove'))}
      </div>,
    ];
    return [{ key: id, cells }];
  });
}

/** A container that the actor may not view stays unnamed. */
function inheritedRows(call: Call): Row[] {
  const { scope, context, t } = call;
  return context.ancestors.toReversed().flatMap((container) =>
    assignmentsAt(scope.site, container.uid).flatMap(({ rule: id, enabled, bubbles }) => {
      const rule = findRule(scope.site, id);
      if (!rule || !bubbles) return [];
      const url = `${urlOf(scope.address, container.path)}/@@${ASSIGNMENTS}`;
      const cells = [
        <RuleName key="name" call={call} rule={rule} />,
        can(scope, VIEW, container) ? (
          <Named key="place" url={url} title={titleOf(container)} />
        ) : (
          t('A folder above')
        ),
        <OnOff key="status" call={call} isOn={enabled && rule.enabled} />,
      ];
      return [{ key: `${container.uid} ${id}`, cells }];
    }),
  );
}

function AssignForm({ call: { scope, context, request, t } }: { call: Call }): VNode | null {
  const assigned = assignmentsAt(scope.site, context.item.uid).map(({ rule }) => rule);
  const options = rulesOf(scope.site)
    .filter(({ id }) => !assigned.includes(id))
    .map(({ id, title }) => ({ value: id, label: title }));
  if (options.length === 0) return null;
  return (
    <Section title={t('Assign a rule')}>
      <form id="form" class="form" method="post" action={request.url}>
        <input type="hidden" name="do" value="assign" />
        <Select name="rule" label={t('Rule')} options={options} />
        <Checkbox name="bubbles" label={t('Include subfolders')} />
        <button type="submit" class="button">
          {t('Assign')}
        </button>
      </form>
    </Section>
  );
}

function RuleName({ call, rule }: { call: Call; rule: Rule }): VNode {
  const url = mayEditRules(call) ? backTo(call, rule).url : undefined;
  return <Named url={url} title={rule.title} detail={sentenceOf(call, rule)} />;
}

function mayEditRules({ scope, context: { ancestors, item } }: Call): boolean {
  return can(scope, MANAGE_RULES, ancestors[0] ?? item);
}
