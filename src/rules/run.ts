import { locate, tryLocate } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { parentPath, ROOT_PATH } from '../kernel/paths.ts';
import { withDefaults } from '../schema/parse-values.ts';
import type { Subscriber } from '../site/events.ts';
import { transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { Lineage } from '../store/read-items.ts';
import {
  type Occurrence,
  type RuleScope,
  type Run,
  ruleActionPoint,
  ruleConditionPoint,
  type Trigger,
} from './definitions.ts';
import { allAssignments, assignmentsAt, findRule, type Rule, rulesOf } from './rule.ts';

/** How many rules one rule can set off, at any depth. */
const LONGEST_CASCADE = 100;

export function subscriberFor(trigger: Trigger): Subscriber {
  return {
    name: `pleach.rules ${trigger.name} on ${trigger.event.name}`,
    event: trigger.event,
    async handle(payload, scope) {
      const occurrence = isListening(scope, trigger) && trigger.occurrence(payload);
      if (occurrence) await runRules(scope, trigger.name, occurrence);
    },
  };
}

/** The same scope, in which nothing sets off a rule. */
export function withoutRules(scope: RuleScope): RuleScope {
  return { ...scope, cascade: { chain: [], budget: { left: 0 } } };
}

function isListening({ site, actor, cascade, notices }: RuleScope, { name }: Trigger): boolean {
  if (allAssignments(site).size === 0 || cascade?.budget.left === 0) return false;
  // Imports, migrations and commands act as the system, outside any request.
  if (actor.isSystem && !cascade && !notices) return false;
  return rulesOf(site).some((rule) => rule.enabled && rule.event === name);
}

async function runRules(scope: RuleScope, trigger: string, occurrence: Occurrence): Promise<void> {
  const { item, container, ...facts } = occurrence;
  const place = await locate(scope, container ?? (item ? parentPath(item.path) : ROOT_PATH));

  for (const rule of rulesInForce(scope.site, place)) {
    if (rule.event !== trigger || scope.cascade?.chain.includes(rule.id)) continue;
    const context = await tryLocate(scope, item ?? ROOT_PATH);
    if (!context || scope.cascade?.budget.left === 0) return;

    const run = { ...facts, scope, context, trigger };
    if (!(await conditionsHold(rule, run))) continue;
    const completed = await performActions(rule, { ...run, scope: scopeInside(scope, rule) });
    if (completed && rule.stop) return;
  }
}

/** The container's own first, then those of each ancestor on the way up. Each comes once. */
function rulesInForce(site: Site, { item, ancestors }: Lineage): Rule[] {
  const inherited = ancestors.toReversed().flatMap(({ uid }) => assignmentsAt(site, uid));
  const assignments = [...assignmentsAt(site, item.uid), ...inherited.filter(({ bubbles }) => bubbles)];
  const ids = new Set(assignments.filter(({ enabled }) => enabled).map(({ rule }) => rule));
  return [...ids].flatMap((id) => findRule(site, id) ?? []).filter(({ enabled }) => enabled);
}

/** A condition whose type is gone, as after an uninstall, doesn't hold. */
async function conditionsHold(rule: Rule, run: Run): Promise<boolean> {
  for (const { type: name, values } of rule.conditions) {
    const type = run.scope.site.registry.get(ruleConditionPoint, name);
    if (!type || !(await type.holds(withDefaults(type.fields, values), run))) return false;
  }
  return true;
}

function scopeInside(scope: RuleScope, rule: Rule): RuleScope {
  const { chain, budget } = scope.cascade ?? { chain: [], budget: { left: LONGEST_CASCADE + 1 } };
  budget.left -= 1;
  return rule.cascading ? { ...scope, cascade: { chain: [...chain, rule.id], budget } } : withoutRules(scope);
}

/** A refused action ends its rule, but a badly set up rule must not keep editors from working. */
async function performActions(rule: Rule, run: Run): Promise<boolean> {
  const { site } = run.scope;
  for (const { type: name, values } of rule.actions) {
    try {
      const type = site.registry.get(ruleActionPoint, name);
      if (!type) throw new PleachError('Misconfigured', `There is no action '${name}'.`);
      await transact(run.scope, async (scope) => {
        const context = await locate(scope, run.context.item);
        await type.perform(withDefaults(type.fields, values), { ...run, scope, context });
      });
    } catch (error) {
      if (!(error instanceof PleachError)) throw error;
      site.instance.log.warn({ site: site.name, rule: rule.id, action: name }, error.message);
      run.scope.notices?.push({ type: 'error', message: `The rule '${rule.title}' could not finish.` });
      return false;
    }
  }
  return true;
}
