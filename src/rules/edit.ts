import { fieldEnvironment } from '../content/field-environment.ts';
import { locate, locateWith } from '../content/locate.ts';
import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { quote } from '../schema/fault.ts';
import type { Fields } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import { missingValues, parseValues, withDefaults } from '../schema/parse-values.ts';
import { changeSetup, type Scope, transact } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { fittingTypes } from './definitions.ts';
import {
  type Element,
  existingRule,
  findRule,
  MANAGE_RULES,
  type Part,
  type Rule,
  removalEntries,
  ruleEntry,
  rulesOf,
} from './rule.ts';

export const EVENTS_VOCABULARY = 'plone.contentrules.events';

export interface ElementRef {
  readonly rule: string;
  readonly part: Part;
  readonly index: number;
}

const flag = (initial: boolean): Fields[string] => field.bool({ default: initial, missingValue: false });

const SETTINGS: Fields = {
  title: field.textLine({ required: true }),
  description: field.text({ missingValue: '' }),
  enabled: flag(true),
  stop: flag(false),
  cascading: flag(false),
};

const NEW_RULE: Fields = {
  ...SETTINGS,
  event: field.choice({ vocabulary: EVENTS_VOCABULARY, required: true }),
};

export function addRule(outer: Scope, input: Values): Promise<Rule> {
  return managing(outer, async (scope) => {
    let number = rulesOf(scope.site).length + 1;
    while (findRule(scope.site, `rule-${number}`)) number += 1;
    const settings = (await parse(scope, NEW_RULE, input)) as Omit<Rule, 'id' | Part>;
    return store(scope, { ...settings, id: `rule-${number}`, conditions: [], actions: [] });
  });
}

/** As in Plone, the trigger never changes, since the conditions and actions were chosen for it. */
export function changeRule(scope: Scope, id: string, input: Values): Promise<Rule> {
  return revise(scope, id, (inner, rule) => parse(inner, SETTINGS, input, { ...rule }));
}

export function deleteRule(outer: Scope, id: string): Promise<void> {
  return managing(outer, async (scope) => {
    await changeSetup(scope, removalEntries(scope.site, existingRule(scope.site, id).id));
  });
}

export function addElement(outer: Scope, id: string, part: Part, element: Element): Promise<Rule> {
  return revise(outer, id, async (scope, rule) => ({
    [part]: [...rule[part], await checkedElement(scope, rule, part, element)],
  }));
}

export function changeElement(outer: Scope, ref: ElementRef, values: Values): Promise<Rule> {
  return revise(outer, ref.rule, async (scope, rule) => {
    const previous = elementAt(rule, ref);
    const changed = await checkedElement(scope, rule, ref.part, { ...previous, values }, previous.values);
    return { [ref.part]: rule[ref.part].with(ref.index, changed) };
  });
}

export function moveElement(scope: Scope, ref: ElementRef, step: 1 | -1): Promise<Rule> {
  return revise(scope, ref.rule, (_scope, rule) => ({
    [ref.part]: shifted(rule[ref.part], elementAt(rule, ref), step),
  }));
}

export function deleteElement(scope: Scope, ref: ElementRef): Promise<Rule> {
  return revise(scope, ref.rule, (_scope, rule) => {
    const element = elementAt(rule, ref);
    return { [ref.part]: rule[ref.part].filter((each) => each !== element) };
  });
}

export function elementAt(rule: Rule, { part, index }: ElementRef): Element {
  const element = rule[part][index];
  if (element) return element;
  throw new PleachError('NotFound', `'${rule.id}' has ${rule[part].length} ${part}, and none at that index.`);
}

/** The list with one member a step up or down. At either end it stays. */
export function shifted<T>(list: readonly T[], member: T, step: 1 | -1): T[] {
  const index = list.indexOf(member);
  return list.toSpliced(index, 1).toSpliced(Math.max(index + step, 0), 0, member);
}

function managing<T>(outer: Scope, work: (scope: Scope) => Promise<T>): Promise<T> {
  return transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_RULES, ROOT_PATH);
    return work(scope);
  });
}

function revise(
  outer: Scope,
  id: string,
  changes: (scope: Scope, rule: Rule) => Partial<Rule> | Promise<Partial<Rule>>,
): Promise<Rule> {
  return managing(outer, async (scope) => {
    const rule = existingRule(scope.site, id);
    return store(scope, { ...rule, ...(await changes(scope, rule)) });
  });
}

async function store(scope: Scope, rule: Rule): Promise<Rule> {
  await changeSetup(scope, [ruleEntry(rule)]);
  return rule;
}

async function checkedElement(
  scope: Scope,
  rule: Rule,
  part: Part,
  element: Element,
  previous?: Values,
): Promise<Element> {
  const fitting = fittingTypes(scope.site.registry, part, rule.event);
  const type = fitting.find(({ name }) => name === element.type);
  if (!type) {
    const names = listChoices(fitting.map(({ name }) => name));
    throw new PleachError(
      'BadRequest',
      `${quote(element.type)} is not among the ${part} for this rule: ${names}.`,
    );
  }
  const values = await parse(scope, type.fields, element.values, previous);
  return { type: type.name, values: (await type.prepare?.(values, scope)) ?? values };
}

async function parse(scope: Scope, fields: Fields, input: Values, previous?: Values): Promise<Values> {
  const { item: root } = await locate(scope, ROOT_PATH);
  const { changes, problems } = await parseValues(fields, input, fieldEnvironment(scope, root), previous);
  const values = { ...previous, ...changes };
  problems.push(...missingValues(fields, values, problems));
  if (problems.length > 0) throw new ValidationError(problems);
  return withDefaults(fields, values);
}
