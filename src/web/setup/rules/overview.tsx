import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { elementType, fittingTypes } from '../../../rules/definitions.ts';
import { assignmentsAt, containersWith, type Part, type Rule, rulesOf } from '../../../rules/rule.ts';
import { can } from '../../../security/check.ts';
import { VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { readItems } from '../../../store/read-items.ts';
import { Deletion, Movers, Named, Section } from '../editor-parts.tsx';
import { Act, Table } from '../parts.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { ASSIGNMENTS, backTo, RULES, ruleIn } from './page.ts';
import { clauseOf, sentenceOf } from './sentence.ts';

export function listRules(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const rows = rulesOf(scope.site).map((rule) => {
    const { url } = backTo(call, rule);
    const count = containersWith(scope.site, rule.id).length;
    return {
      key: rule.id,
      cells: [
        <Named key="name" url={url} title={rule.title} detail={sentenceOf(call, rule)} />,
        t('{count, plural, =0 {Nowhere yet} one {# place} other {# places}}', { count }),
        <OnOff key="status" call={call} isOn={rule.enabled} />,
        <Act key="switch" url={url} entries={{ do: rule.enabled ? 'disable' : 'enable' }}>
          {rule.enabled ? t('Switch off') : t('Switch on')}
        </Act>,
      ],
    };
  });
  return sendSetup(call, RULES, {
    actions: (
      <a class="button" href={setupUrl(call, 'rule-settings')}>
        {t('Add a rule')}
      </a>
    ),
    content: (
      <Table
        label={t('Content Rules')}
        headings={[t('Rule'), t('Assigned'), t('Status'), '']}
        rows={rows}
        empty={t(
          'There are no rules yet. One could send mail to the reviewers whenever a page is submitted.',
        )}
      />
    ),
  });
}

export async function showRule(call: Call): Promise<Reply> {
  const { request, t } = call;
  const rule = ruleIn(call);
  return sendSetup(call, RULES, {
    title: rule.title,
    lead: rule.description,
    actions: (
      <>
        <OnOff call={call} isOn={rule.enabled} />
        <a class="button quiet" href={setupUrl(call, 'rule-settings', rule.id)}>
          {t('Settings')}
        </a>
      </>
    ),
    content: (
      <>
        <p class="card rule-sentence">{sentenceOf(call, rule)}</p>
        <Section title={t('Conditions')} hint={t('All must hold. Without any, the rule always acts.')}>
          <Elements call={call} rule={rule} part="conditions" />
        </Section>
        <Section title={t('Actions')} hint={t('They are performed in this order.')}>
          <Elements call={call} rule={rule} part="actions" />
        </Section>
        {await placesOf(call, rule)}
        <Deletion t={t} url={request.url} label={t('Delete this rule')}>
          {t('It stops everywhere. What it has done stays.')}
        </Deletion>
      </>
    ),
  });
}

export function OnOff({ call: { t }, isOn }: { call: Call; isOn: boolean }): VNode {
  return <span class={isOn ? 'badge good' : 'badge'}>{isOn ? t('On') : t('Off')}</span>;
}

function Elements({ call, rule, part }: { call: Call; rule: Rule; part: Part }): VNode {
  const { scope, request, t } = call;
  const { registry } = scope.site;
  const { length } = rule[part];
  const url = (...index: string[]): string => setupUrl(call, 'rule-element', rule.id, part, ...index);
  const line = (element: Rule[Part][number], index: number): VNode => {
    const type = elementType(registry, part, element.type);
    const name = t(type?.title ?? element.type);
    return (
      <li key={index}>
        <div>
          <strong>{name}</strong>
          <p>{clauseOf(call, part, element)}</p>
        </div>
        <Movers t={t} url={request.url} entries={{ part, index }} name={name} index={index} length={length} />
        <a
          class="button quiet small"
          href={url(String(index))}
          aria-label={t('Edit “{title}”', { title: name })}
        >
          {t('Edit')}
        </a>
      </li>
    );
  };
  return (
    <>
      {length > 0 && <ol class="rows card">{rule[part].map(line)}</ol>}
      <form class="toolstrip" action={url()}>
        <select name="type" aria-label={part === 'actions' ? t('Kind of action') : t('Kind of condition')}>
          {fittingTypes(registry, part, rule.event).map(({ name, title }) => (
            <option key={name} value={name}>
              {t(title)}
            </option>
          ))}
        </select>
        <button type="submit">{part === 'actions' ? t('Add an action') : t('Add a condition')}</button>
      </form>
    </>
  );
}

async function placesOf(call: Call, { id }: Rule): Promise<VNode> {
  const { scope, request, t } = call;
  const { db, site, address } = scope;
  const uids = containersWith(site, id);
  const containers = (await readItems(db, site.id, 'uid', uids)).filter((item) => can(scope, VIEW, item));
  const rows = containers.map((item) => {
    const { bubbles, enabled = false } = assignmentsAt(site, item.uid).find(({ rule }) => rule === id) ?? {};
    return {
      key: item.uid,
      cells: [
        <Named
          key="name"
          url={`${urlOf(address, item.path)}/@@${ASSIGNMENTS}`}
          title={titleOf(item)}
          detail={item.path}
        />,
        bubbles ? t('With subfolders') : t('Without subfolders'),
        <OnOff key="status" call={call} isOn={enabled} />,
      ],
    };
  });
  return (
    <Section
      title={t('Where it runs')}
      hint={t('To assign it to a folder, choose Rules in the toolbar there.')}
    >
      <Table
        label={t('Where it runs')}
        headings={[t('Place'), t('Reach'), t('Status')]}
        rows={rows}
        empty={t('It runs nowhere until it is assigned.')}
      />
      {!uids.includes(call.context.item.uid) && (
        <Act url={request.url} entries={{ do: 'everywhere' }} look="button">
          {t('Assign to the whole site')}
        </Act>
      )}
    </Section>
  );
}
