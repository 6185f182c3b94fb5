import { own } from '../../kernel/json.ts';
import {
  attributeOf,
  childNamed,
  childrenNamed,
  childText,
  type XmlElement,
  xmlElement,
} from '../../kernel/xml.ts';
import type { Variable, Workflow } from '../../workflow/definition.ts';
import { stepNames } from '../../workflow/names.ts';
import { HISTORY_GUARD } from '../../workflow/status.ts';
import { expressionCheck } from '../checks.ts';
import type { ProfileFile } from '../profile-file.ts';
import { pythonBool } from '../property.ts';
import { descriptionElement, readDescription } from './description.ts';
import { guardElement, readGuard } from './guard.ts';

const HISTORY = 'review_history';

/** Every history entry has these, whatever the workflow. The first expression of each is the one exported. */
const BUILT_IN: Readonly<Record<string, readonly string[]>> = {
  action: ['transition/getId|nothing'],
  actor: ['user/getId', 'user/getUserName'],
  comments: ["python:state_change.kwargs.get('comment', '')"],
  [HISTORY]: ['state_change/getHistory'],
  time: ['state_change/getDateTime'],
};

const ANY_STEP = { action: '', state: '', comments: '', time: 0 };

export function readVariables(file: ProfileFile): Pick<Workflow, 'variables' | 'historyGuard'> {
  const elements = new Map(
    childrenNamed(file.root, 'variable').map((element) => [file.required(element, 'variable_id'), element]),
  );
  const entries = [...elements].flatMap(([id, element]) => {
    const variable = readVariable(file, element, id);
    return variable ? [[id, variable] as const] : [];
  });
  const history = elements.get(HISTORY);
  return {
    variables: entries.length > 0 ? Object.fromEntries(entries) : undefined,
    historyGuard: history && (readGuard(file, history) ?? {}),
  };
}

export function variableElements({ variables = {}, historyGuard = HISTORY_GUARD }: Workflow): XmlElement[] {
  const builtIn = Object.entries(BUILT_IN).map(([id, [expression]]) =>
    variableElement(
      id,
      id === HISTORY ? { expression, guard: historyGuard } : { expression, updateAlways: true },
    ),
  );
  return [...builtIn, ...Object.entries(variables).map(([id, variable]) => variableElement(id, variable))];
}

/** The `<assignment>` children that set one of the workflow's own variables, each read by `read`. */
export function readAssignments<T>(
  file: ProfileFile,
  parent: XmlElement,
  variables: Workflow['variables'],
  read: (file: ProfileFile, element: XmlElement) => T,
): Record<string, T> | undefined {
  const entries = childrenNamed(parent, 'assignment').flatMap((element) => {
    const name = file.required(element, 'name');
    if (own(variables, name)) return [[name, read(file, element)] as const];
    file.skip(element, `'${name}' is not a variable that a workflow can set here.`);
    return [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function readExpression(file: ProfileFile, element: XmlElement): string {
  const source = element.text.trim();
  const consequence = 'The variable is empty wherever that fails.';
  file.checkLater(
    element,
    expressionCheck(source, (scope, root) => stepNames(scope, root, ANY_STEP, {}), consequence),
  );
  return source;
}

export function readTypedValue(file: ProfileFile, element: XmlElement): unknown {
  const text = element.text.trim();
  const type = attributeOf(element, 'type');
  if (type === 'bool') return file.truthOf(element);
  if (type === 'int' || type === 'float') {
    if (text !== '' && Number.isFinite(Number(text))) return Number(text);
    throw file.error(element, `'${text}' is not a number.`);
  }
  if (type !== 'json') return text;
  try {
    return JSON.parse(text);
  } catch {
    throw file.error(element, `'${text}' is not JSON.`);
  }
}

/** DCWorkflow has no type for lists and objects, which only a workflow from code can hold. */
export function typedValueElement(tag: string, value: unknown, name?: string): XmlElement {
  const typed = (type: string, text: string): XmlElement => xmlElement(tag, { name, type }, text);
  if (typeof value === 'boolean') return typed('bool', pythonBool(value));
  if (typeof value === 'number') return typed(Number.isInteger(value) ? 'int' : 'float', String(value));
  return typeof value === 'string' ? typed('string', value) : typed('json', JSON.stringify(value ?? null));
}

function readVariable(file: ProfileFile, element: XmlElement, id: string): Variable | undefined {
  file.skipOthers(element, ['description', 'default', 'guard']);
  const initial = childNamed(element, 'default') ?? xmlElement('default');
  const source = childText(initial, 'expression') ?? '';
  if (file.flag(element, 'for_catalog')) file.warn(element, `The variable '${id}' can't be searched for.`);

  const usual = own(BUILT_IN, id);
  if (usual) {
    const isGuarded = id !== HISTORY && readGuard(file, element) !== undefined;
    if (isGuarded || !usual.some((each) => each.replaceAll(' ', '') === source.replaceAll(' ', ''))) {
      file.skip(element, `Pleach records '${id}' itself, so its own default and guard are left out.`);
    }
    return undefined;
  }
  if (!file.flag(element, 'for_status', true)) {
    file.skip(element, `The variable '${id}' is not for the status, and Pleach has only those that are.`);
    return undefined;
  }

  const [value, expression] = [childNamed(initial, 'value'), childNamed(initial, 'expression')];
  return {
    description: readDescription(element),
    value: value && readTypedValue(file, value),
    expression: expression && source ? readExpression(file, expression) : undefined,
    updateAlways: file.flag(element, 'update_always') || undefined,
    guard: readGuard(file, element),
  };
}

function variableElement(
  id: string,
  { description, value, expression, updateAlways, guard }: Variable,
): XmlElement {
  const attributes = {
    variable_id: id,
    for_catalog: 'False',
    for_status: pythonBool(id !== HISTORY),
    update_always: pythonBool(updateAlways),
  };
  return xmlElement('variable', attributes, [
    descriptionElement(description),
    xmlElement('default', {}, [
      value === undefined ? undefined : typedValueElement('value', value),
      expression ? xmlElement('expression', {}, expression) : undefined,
    ]),
    guardElement(guard),
  ]);
}
