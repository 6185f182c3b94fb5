import { PleachError } from '../errors.ts';
import { calculate } from './arithmetic.ts';
import { BUILTINS, call, TALES_FUNCTIONS } from './builtins.ts';
import { itemAt, itemsOf, keyIn, slice } from './collections.ts';
import { compare } from './comparison.ts';
import { invalid } from './failure.ts';
import { formatField } from './formatting.ts';
import type { Meter } from './limits.ts';
import { attempt, lookUpAttribute, lookUpName, traverse } from './lookup.ts';
import { define, finite, number, string } from './signature.ts';
import type { Loop, Node, NodeOf } from './syntax.ts';
import { parseTales } from './tales-parser.ts';
import { display } from './text.ts';
import { Callable, isTrue, type Names, NO_KEYWORDS, type Scalar, tuple, type Value } from './values.ts';

export function evaluate(node: Node, names: Names, meter: Meter): Value {
  return meter.descend(() => compute(node, names, meter));
}

function compute(node: Node, names: Names, meter: Meter): Value {
  const run = (child: Node): Value => evaluate(child, names, meter);
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'path':
      return evaluatePath(node, names, meter);
    case 'concat':
      return meter.join(node.parts.map((part) => display(run(part), meter)));
    case 'format':
      return formatField(run(node.operand), node.conversion, node.spec, meter);
    case 'name':
      return lookUpName(node.name, names, (name) => BUILTINS.get(name) ?? talesFunction(name, names));
    case 'list':
      return node.items.map(run);
    case 'tuple':
      return tuple(node.items.map(run));
    case 'dict': {
      const dict = new Map<Scalar, Value>();
      for (const [key, item] of node.entries) dict.set(keyIn(dict, run(key), meter), run(item));
      return dict;
    }
    case 'comprehension':
      return comprehend(node, names, meter);
    case 'attribute':
      return lookUpAttribute(run(node.target), node.name);
    case 'index':
      return itemAt(run(node.target), run(node.index), meter);
    case 'slice':
      return slice(run(node.target), node.bounds.map(run), meter);
    case 'call':
      return evaluateCall(node, names, meter);
    case 'not':
      return !isTrue(run(node.operand));
    case 'sign':
      return finite(number(run(node.operand)) * (node.negative ? -1 : 1));
    case 'arithmetic':
      return calculate(node.operator, run(node.left), run(node.right), meter);
    case 'compare': {
      let left = run(node.first);
      for (const [operator, operand] of node.rest) {
        const right = run(operand);
        if (!compare(operator, left, right, meter)) return false;
        left = right;
      }
      return true;
    }
    case 'and':
    case 'or': {
      let value: Value = null;
      for (const operand of node.operands) {
        value = run(operand);
        if (isTrue(value) === (node.kind === 'or')) break;
      }
      return value;
    }
    case 'conditional':
      return run(isTrue(run(node.condition)) ? node.ifTrue : node.ifFalse);
  }
}

function evaluatePath({ mode, paths, otherwise }: NodeOf<'path'>, names: Names, meter: Meter): Value {
  for (const path of paths) {
    const follow = (): Value => traverse(path, names, meter);
    const mayFail = mode === 'exists' || otherwise || path !== paths.at(-1);
    const value = mayFail ? attempt(follow, meter) : follow();
    if (value === undefined) continue;
    if (mode === 'exists') return true;
    return mode === 'path' && value instanceof Callable ? value.call([], NO_KEYWORDS, meter) : value;
  }
  if (!otherwise) return false;
  const fallback = (): Value => evaluate(otherwise, names, meter);
  return mode === 'exists' ? attempt(fallback, meter) !== undefined : fallback();
}

function evaluateCall(node: NodeOf<'call'>, names: Names, meter: Meter): Value {
  const target = evaluate(node.target, names, meter);
  const args = node.args.map((argument) =>
    argument.kind === 'comprehension' && argument.generator
      ? comprehend(argument, names, meter, DECIDED_BY.get(target))
      : evaluate(argument, names, meter),
  );
  const keywords = new Map<string, Value>();
  for (const [name, argument] of node.keywords) keywords.set(name, evaluate(argument, names, meter));
  return call(target, args, keywords, meter);
}

/** A generator is run into a list, but only as far as the item that decides `any()` or `all()`. */
const DECIDED_BY = new Map<Value | undefined, boolean>([
  [BUILTINS.get('any'), true],
  [BUILTINS.get('all'), false],
]);

function comprehend(node: NodeOf<'comprehension'>, outer: Names, meter: Meter, stopAt?: boolean): Value {
  const items: Value[] = [];

  /** True once there is no need to go on. */
  function runLoop(level: number, names: Names): boolean {
    const loop = node.loops[level];
    if (!loop) {
      const item = evaluate(node.item, names, meter);
      meter.checkList(items.push(item));
      return isTrue(item) === stopAt;
    }
    return itemsOf(evaluate(loop.source, names, meter), meter).some((item) => {
      const inner = bindVariables(loop, item, names, meter);
      const wanted = loop.conditions.every((condition) => isTrue(evaluate(condition, inner, meter)));
      return wanted && meter.descend(() => runLoop(level + 1, inner));
    });
  }

  runLoop(0, outer);
  return items;
}

function bindVariables({ variables }: Loop, item: Value, outer: Names, meter: Meter): Names {
  if (typeof variables === 'string') return (name) => (name === variables ? item : outer(name));
  const values = itemsOf(item, meter);
  if (values.length !== variables.length) {
    invalid(`Can't unpack ${values.length} values into (${variables.join(', ')}).`);
  }
  return (name) => (variables.includes(name) ? values[variables.lastIndexOf(name)] : outer(name));
}

function talesFunction(kind: string, names: Names): Callable | undefined {
  if (!TALES_FUNCTIONS.has(kind)) return undefined;
  return define(kind, ['expression'], ([text], meter) => {
    const source = `${kind}:${string(text)}`;
    meter.spend(source.length);
    return evaluate(parseAtRunTime(source), names, meter);
  });
}

function parseAtRunTime(source: string): Node {
  try {
    return parseTales(source);
  } catch (error) {
    if (error instanceof PleachError) return invalid(error.message);
    throw error;
  }
}
