import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import { existingRule, MANAGE_RULES, type Rule } from '../../../rules/rule.ts';
import { type SetupPage, setupUrl } from '../setup-page.tsx';

export const RULES: SetupPage = {
  name: 'rules-controlpanel',
  title: msg('Content Rules'),
  description: msg('What the site does by itself when something happens.'),
  group: 'Content',
  icon: 'sparkles',
  permission: MANAGE_RULES,
};

export const ASSIGNMENTS = 'manage-content-rules';

/** Each view's first segment is the rule. */
export function ruleIn({ scope, segments: [id = ''] }: Call): Rule {
  return existingRule(scope.site, id);
}

export function backTo(call: Call, { id, title }: Rule): { url: string; title: string } {
  return { url: setupUrl(call, RULES.name, id), title };
}
