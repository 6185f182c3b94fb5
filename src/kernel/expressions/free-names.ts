import { PleachError } from '../errors.ts';
import { BUILTINS, TALES_FUNCTIONS } from './builtins.ts';
import { syntaxError } from './failure.ts';
import { LIMITS, TOO_DEEP } from './limits.ts';
import type { Node, NodeOf } from './syntax.ts';
import { parseTales } from './tales-parser.ts';

/** The names that the host must provide. Also refuses a tree made too deep by a chain such as `a.b.c`. */
export function freeNames(tree: Node, source: string): ReadonlySet<string> {
  const names = new Set<string>();

  function visit(node: Node, bound: readonly string[], depth: number): void {
    if (depth > LIMITS.sourceNesting) syntaxError(source, node.at, TOO_DEEP);
    for (const name of namesIn(node)) {
      if (name !== 'nothing' && !bound.includes(name)) names.add(name);
    }
    let inner = bound;
    let level = depth + 1;
    for (const loop of node.kind === 'comprehension' ? node.loops : []) {
      visit(loop.source, inner, level);
      inner = inner.concat(loop.variables);
      for (const condition of loop.conditions) visit(condition, inner, level);
      level += 1;
    }
    for (const child of children(node)) visit(child, inner, level);
  }

  visit(tree, [], 1);
  return names;
}

function namesIn(node: Node): readonly string[] {
  if (node.kind === 'name')
    return BUILTINS.has(node.name) || TALES_FUNCTIONS.has(node.name) ? [] : [node.name];
  if (node.kind !== 'path') return [];
  return node.paths.flatMap(({ root, steps }) => [
    root,
    ...steps.filter((step) => step.indirect).map((step) => step.name),
  ]);
}

/** All but the loops of a comprehension, which bind names. */
function children(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'path':
      return node.otherwise ? [node.otherwise] : [];
    case 'concat':
      return node.parts;
    case 'format':
    case 'not':
    case 'sign':
      return [node.operand];
    case 'list':
    case 'tuple':
      return node.items;
    case 'dict':
      return node.entries.flat();
    case 'comprehension':
      return [node.item];
    case 'attribute':
      return [node.target];
    case 'index':
      return [node.target, node.index];
    case 'slice':
      return [node.target, ...node.bounds];
    case 'call':
      return [node.target, ...node.args, ...node.keywords.values(), ...quotedExpression(node)];
    case 'arithmetic':
      return [node.left, node.right];
    case 'compare':
      return [node.first, ...node.rest.map(([, operand]) => operand)];
    case 'and':
    case 'or':
      return node.operands;
    case 'conditional':
      return [node.condition, node.ifTrue, node.ifFalse];
  }
}

/** The `a/b` of `path('a/b')`. One that doesn't parse is left to fail when it runs, as `path` may be rebound. */
function quotedExpression({ target, args: [argument] }: NodeOf<'call'>): readonly Node[] {
  if (target.kind !== 'name' || !TALES_FUNCTIONS.has(target.name) || argument?.kind !== 'literal') return [];
  try {
    return [parseTales(`${target.name}:${argument.value}`)];
  } catch (error) {
    if (error instanceof PleachError) return [];
    throw error;
  }
}
