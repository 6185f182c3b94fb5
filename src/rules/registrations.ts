import { jobPoint } from '../jobs/outbox.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { type Action, actionPoint } from '../navigation/actions.ts';
import { toTerm } from '../schema/vocabulary.ts';
import { subscriberPoint } from '../site/events.ts';
import { type VocabularyDefinition, vocabularyPoint } from '../site/vocabularies.ts';
import { deletionJob, stockActions } from './actions.ts';
import { stockConditions } from './conditions.ts';
import { ruleActionPoint, ruleConditionPoint, triggerPoint } from './definitions.ts';
import { EVENTS_VOCABULARY } from './edit.ts';
import { MANAGE_RULES, rulesOf } from './rule.ts';
import { subscriberFor } from './run.ts';
import { pasted, stockTriggers } from './triggers.ts';

const events: VocabularyDefinition = {
  name: EVENTS_VOCABULARY,
  terms: ({ site }) => site.registry.all(triggerPoint).map(({ name }) => toTerm(name)),
};

/** Volto offers an item's rules where it finds this. */
const rulesTab: Action = {
  category: 'object',
  id: 'contentrules',
  title: 'Rules',
  icon: 'plone-rules',
  url: 'string:${object_url}/@@manage-content-rules',
  condition: 'plone_context_state/is_folderish',
  permissions: [MANAGE_RULES],
  available: (site) => rulesOf(site).length > 0,
};

export const ruleRegistrations: readonly Registration[] = [
  ...register(triggerPoint, stockTriggers),
  ...register(subscriberPoint, [...stockTriggers, pasted].map(subscriberFor)),
  ...register(ruleConditionPoint, stockConditions),
  ...register(ruleActionPoint, stockActions),
  ...register(actionPoint, [rulesTab]),
  ...register(jobPoint, [deletionJob]),
  ...register(vocabularyPoint, [events]),
];
