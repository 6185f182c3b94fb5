import { listChoices } from '../../kernel/errors.ts';
import { attributeOf, childNamed, childrenNamed, childText, type XmlElement } from '../../kernel/xml.ts';
import type { PermissionMap } from '../../security/access-list.ts';
import type { State, Transition, Workflow, Worklist } from '../../workflow/definition.ts';
import { roleCheck } from '../checks.ts';
import type { ProfileFile } from '../profile-file.ts';
import { readDescription } from './description.ts';
import { readGuard } from './guard.ts';
import { readAssignments, readExpression, readTypedValue, readVariables } from './variables.ts';

const CREATION = 'instance-creation-conditions';
const PARTS = ['permission', 'state', 'transition', 'worklist', 'variable', 'script', 'group', CREATION];

/** What the parts of a definition refer to. */
interface Outline {
  readonly file: ProfileFile;
  readonly managed: readonly string[];
  readonly states: ReadonlyMap<string, XmlElement>;
  readonly transitions: ReadonlyMap<string, XmlElement>;
  readonly variables: Workflow['variables'];
}

/** Reads a DCWorkflow definition. A transition that leads to no state is refused. */
export function readWorkflow(file: ProfileFile, id: string): Workflow {
  const { root } = file;
  file.skipOthers(root, PARTS);
  skipUnsupported(file);

  const { variables, historyGuard } = readVariables(file);
  const outline: Outline = {
    file,
    managed: childrenNamed(root, 'permission').map(({ text }) => text.trim()),
    states: byId(file, 'state'),
    transitions: byId(file, 'transition'),
    variables,
  };
  const each = <T>(
    elements: ReadonlyMap<string, XmlElement>,
    read: (outline: Outline, element: XmlElement, id: string) => T | undefined,
  ): Record<string, T> =>
    Object.fromEntries(
      [...elements].flatMap(([key, element]) => {
        const part = read(outline, element, key);
        return part ? [[key, part]] : [];
      }),
    );
  const creation = childNamed(root, CREATION);

  return {
    id,
    title: text(root, 'title') || id,
    description: text(root, 'description') || undefined,
    initial: stateNamed(outline, root, file.required(root, 'initial_state')),
    states: each(outline.states, readState),
    transitions: each(outline.transitions, readTransition),
    worklists: each(byId(file, 'worklist'), readWorklist),
    variables,
    historyGuard,
    creationGuard: creation && readGuard(file, creation),
    managerBypass: file.flag(root, 'manager_bypass') || undefined,
  };
}

const text = (element: XmlElement, name: string): string => attributeOf(element, name)?.trim() ?? '';

function byId(file: ProfileFile, kind: string): Map<string, XmlElement> {
  const elements = new Map<string, XmlElement>();
  for (const element of childrenNamed(file.root, kind)) {
    const id = file.required(element, `${kind}_id`);
    if (elements.has(id)) throw file.error(element, `there is already a ${kind} '${id}'.`);
    elements.set(id, element);
  }
  return elements;
}

function stateNamed({ file, states }: Outline, element: XmlElement, id: string): string {
  if (states.has(id)) return id;
  throw file.error(element, `there is no state '${id}'. States: ${listChoices(states.keys())}.`);
}

function skipUnsupported(file: ProfileFile): void {
  for (const script of childrenNamed(file.root, 'script')) {
    file.skip(script, `The script '${text(script, 'script_id')}' is Python code.`);
  }
  for (const group of childrenNamed(file.root, 'group')) {
    file.skip(group, `States can't give roles to groups here, so '${group.text.trim()}' gets none.`);
  }
  const variable = text(file.root, 'state_variable');
  if (variable && variable !== 'review_state') {
    file.warn(file.root, `The state is kept in review_state, not in '${variable}'.`);
  }
}

function readState(outline: Outline, element: XmlElement, id: string): State {
  const { file } = outline;
  file.skipOthers(element, ['description', 'exit-transition', 'permission-map', 'assignment']);
  const transitions = childrenNamed(element, 'exit-transition').flatMap((exit) => {
    const transition = file.required(exit, 'transition_id');
    if (outline.transitions.has(transition)) return transition;
    file.skip(exit, `There is no transition '${transition}' to leave '${id}' by.`);
    return [];
  });
  return {
    title: text(element, 'title') || id,
    description: readDescription(element),
    transitions: [...new Set(transitions)],
    permissions: readPermissionMaps(outline, element),
    values: readAssignments(file, element, outline.variables, readTypedValue),
  };
}

/** As in Plone, a managed permission that a state doesn't map is acquired, and only managed ones count. */
function readPermissionMaps({ file, managed }: Outline, state: XmlElement): PermissionMap {
  const maps = new Map(managed.toSorted().map((name) => [name, { roles: [] as string[], acquire: true }]));
  for (const map of childrenNamed(state, 'permission-map')) {
    const name = file.required(map, 'name');
    if (!maps.has(name)) {
      file.skip(map, `The workflow has no <permission> for '${name}', so this map has no effect.`);
      continue;
    }
    file.skipOthers(map, ['permission-role']);
    const roles = childrenNamed(map, 'permission-role');
    for (const role of roles) file.checkLater(role, roleCheck(role.text.trim()));
    maps.set(name, {
      roles: [...new Set(roles.map((role) => role.text.trim()))].sort(),
      acquire: file.flag(map, 'acquired'),
    });
  }
  return Object.fromEntries(maps);
}

function readTransition(outline: Outline, element: XmlElement, id: string): Transition {
  const { file } = outline;
  file.skipOthers(element, ['description', 'action', 'guard', 'assignment']);
  for (const script of [text(element, 'before_script'), text(element, 'after_script')].filter(Boolean)) {
    file.skip(element, `The transition '${id}' runs without its script '${script}', which is Python code.`);
  }

  const action = childNamed(element, 'action');
  const label = action?.text.trim();
  const url = action ? text(action, 'url') : '';
  if (action && url !== '' && !url.includes('workflow_action=')) {
    file.skip(action, `Menus make the transition '${id}' at once, and don't lead to '${url}'.`);
  }
  const target = text(element, 'new_state');
  return {
    title: label || text(element, 'title') || id,
    description: readDescription(element),
    to: target === '' ? null : stateNamed(outline, element, target),
    guard: readGuard(file, element),
    automatic: isAutomatic(file, element) || undefined,
    hidden: label ? undefined : true,
    assignments: readAssignments(file, element, outline.variables, readExpression),
  };
}

function isAutomatic(file: ProfileFile, transition: XmlElement): boolean {
  const trigger = text(transition, 'trigger').toUpperCase();
  if (['', 'USER', 'AUTOMATIC'].includes(trigger)) return trigger === 'AUTOMATIC';
  throw file.error(transition, `the trigger is USER or AUTOMATIC, not '${trigger}'.`);
}

function readWorklist({ file, states }: Outline, element: XmlElement, id: string): Worklist | undefined {
  file.skipOthers(element, ['description', 'action', 'guard', 'match']);
  const matches = childrenNamed(element, 'match');
  const stateVariable = text(file.root, 'state_variable') || 'review_state';
  const other = matches.find(
    (match) => text(match, 'name') !== stateVariable || match.attributes.values?.includes('%('),
  );
  if (other) {
    file.skip(other, `The worklist '${id}' is left out, since Pleach's worklists match only fixed states.`);
    return undefined;
  }
  const wanted = matches
    .flatMap((match) => text(match, 'values').split(';'))
    .flatMap((state) => state.trim() || []);
  const label = childText(element, 'action')?.replace(/\s*\(?%\(count\)[ds]\)?/, '');
  return {
    title: label || text(element, 'title') || id,
    states: wanted.length > 0 ? wanted : [...states.keys()],
    guard: readGuard(file, element),
  };
}
