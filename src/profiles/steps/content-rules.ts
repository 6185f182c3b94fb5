import { tryLocate } from '../../content/locate.ts';
import { own } from '../../kernel/json.ts';
import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { elementType, triggerPoint } from '../../rules/definitions.ts';
import {
  allAssignments,
  assignmentsAt,
  assignmentsEntry,
  type Element,
  findRule,
  type Part,
  type Rule,
  removalEntries,
  ruleEntry,
  rulesOf,
} from '../../rules/rule.ts';
import type { Field } from '../../schema/field.ts';
import { missingValues, withDefaults } from '../../schema/parse-values.ts';
import type { Site } from '../../site/site.ts';
import { readItems } from '../../store/read-items.ts';
import type { ProfileFile } from '../profile-file.ts';
import { propertiesIn, pythonBool } from '../property.ts';
import type { ImportJob, Step } from '../step.ts';

const FILE = 'contentrules.xml';
const TAGS = { conditions: 'condition', actions: 'action' } as const;

export const contentRulesStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'contentrules');
    if (!file) return;
    file.skipOthers(file.root, ['rule', 'assignment']);
    for (const element of childrenNamed(file.root, 'rule')) await readRule(job, file, element);
    await readAssignments(job, file);
  },

  async write({ db, site }) {
    const rules = rulesOf(site).map((rule) => writeRule(site, rule));
    if (rules.length === 0) return [];
    const containers = await readItems(db, site.id, 'uid', [...allAssignments(site).keys()]);
    const assignments = containers
      .toSorted((a, b) => (a.path < b.path ? -1 : 1))
      .flatMap(({ uid, path: location }) =>
        assignmentsAt(site, uid).map(({ rule: name, enabled, bubbles }) =>
          xmlElement('assignment', {
            name,
            location,
            enabled: pythonBool(enabled),
            bubbles: pythonBool(bubbles),
          }),
        ),
      );
    return [[FILE, xmlElement('contentrules', {}, [...rules, ...assignments])]];
  },
};

async function readRule(job: ImportJob, file: ProfileFile, element: XmlElement): Promise<void> {
  const { site } = job.scope;
  const id = file.id(element, 'name');
  if (file.flag(element, 'remove')) return job.store(removalEntries(site, id));

  const event = file.required(element, 'event');
  const trigger = site.registry.all(triggerPoint).find((each) => each.interface === event);
  if (!trigger) return file.skip(element, `The rule '${id}' waits for ${event}, which Pleach doesn't have.`);

  file.skipOthers(element, Object.keys(TAGS));
  const elementsOf = (part: Part): Element[] =>
    childrenNamed(element, part)
      .flatMap((list) => childrenNamed(list, TAGS[part]))
      .map((child) => readElement(site, file, part, child));
  const rule: Rule = {
    id,
    title: attributeOf(element, 'title') ?? id,
    description: attributeOf(element, 'description') ?? '',
    event: trigger.name,
    enabled: file.flag(element, 'enabled', true),
    stop: file.flag(element, 'stop-after'),
    cascading: file.flag(element, 'cascading'),
    conditions: elementsOf('conditions'),
    actions: elementsOf('actions'),
  };
  await job.store([ruleEntry(rule)]);
}

/** One of an unknown type is kept, since without a condition the rule would run where it shouldn't. */
function readElement(site: Site, file: ProfileFile, part: Part, element: XmlElement): Element {
  const name = file.required(element, 'type');
  const type = elementType(site.registry, part, name);
  if (!type) file.warn(element, `There is no ${TAGS[part]} '${name}', so its rule ends there.`);

  const values: [string, unknown][] = [];
  for (const [key, property] of propertiesIn(file, element)) {
    const field = own(type?.fields, key);
    if (type && !field) file.skip(property, `'${name}' has no property '${key}'.`);
    else values.push([key, readProperty(file, property, field)]);
  }
  const given = Object.fromEntries(values);
  const [missing] = missingValues(type?.fields ?? {}, given, []);
  if (missing) throw file.error(element, `'${name}' needs the property '${missing.field}'.`);
  return { type: name, values: type ? withDefaults(type.fields, given) : given };
}

function readProperty(file: ProfileFile, property: XmlElement, field: Field | undefined): unknown {
  const text = property.text.trim();
  if (field ? field.valueType : property.children.length > 0) {
    return childrenNamed(property, 'element').map((each) => attributeOf(each, 'value') ?? each.text.trim());
  }
  if (text === '') return null;
  if (field?.kind === 'Bool') return file.truthOf(property);
  if (field?.kind !== 'Int' && field?.kind !== 'Float') return text;
  if (Number.isFinite(Number(text))) return Number(text);
  throw file.error(property, `'${text}' is not a number.`);
}

async function readAssignments(job: ImportJob, file: ProfileFile): Promise<void> {
  const { site } = job.scope;
  const lists = new Map(allAssignments(site));
  for (const element of childrenNamed(file.root, 'assignment')) {
    const rule = file.required(element, 'name');
    const location = attributeOf(element, 'location') ?? '';
    const uid = (await tryLocate(job.scope, location))?.item.uid;
    if (!uid || !findRule(site, rule)) {
      file.skip(
        element,
        uid ? `There is no rule '${rule}'.` : `There is no item at ${location} for '${rule}'.`,
      );
      continue;
    }

    const current = lists.get(uid) ?? [];
    const others = current.filter((each) => each.rule !== rule);
    const before = attributeOf(element, 'insert-before');
    const wanted = before ? others.findIndex((each) => before === '*' || each.rule === before) : -1;
    const place = [wanted, current.findIndex((each) => each.rule === rule)].find((index) => index >= 0);
    const assignment = {
      rule,
      enabled: file.flag(element, 'enabled'),
      bubbles: file.flag(element, 'bubbles'),
    };
    lists.set(
      uid,
      file.flag(element, 'remove') ? others : others.toSpliced(place ?? others.length, 0, assignment),
    );
  }
  await job.store([...lists].map(([uid, list]) => assignmentsEntry(uid, list)));
}

function writeRule(site: Site, rule: Rule): XmlElement {
  const attributes = {
    name: rule.id,
    title: rule.title,
    description: rule.description,
    event: site.registry.get(triggerPoint, rule.event)?.interface ?? rule.event,
    enabled: pythonBool(rule.enabled),
    'stop-after': pythonBool(rule.stop),
    cascading: pythonBool(rule.cascading),
  };
  const listOf = (part: Part): XmlElement => {
    const elements = rule[part].map(({ type, values }) =>
      xmlElement(TAGS[part], { type }, Object.entries(values).map(writeProperty)),
    );
    return xmlElement(part, {}, elements);
  };
  return xmlElement('rule', attributes, [listOf('conditions'), listOf('actions')]);
}

function writeProperty([name, value]: [string, unknown]): XmlElement {
  if (Array.isArray(value)) {
    const members = value.map((each) => xmlElement('element', {}, String(each)));
    return xmlElement('property', { name }, members);
  }
  return xmlElement(
    'property',
    { name },
    typeof value === 'boolean' ? pythonBool(value) : String(value ?? ''),
  );
}
