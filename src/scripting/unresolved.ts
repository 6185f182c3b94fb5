import type { Expression } from '../kernel/expressions/expression.ts';
import type { Node } from '../kernel/expressions/syntax.ts';
import { parseTales } from '../kernel/expressions/tales-parser.ts';
import { ExposedObject, type Names } from '../kernel/expressions/values.ts';
import type { Registry } from '../kernel/registry.ts';
import { allTypes } from '../schema/content-type.ts';
import { expressionOf } from './evaluate.ts';

/** A name, and the member of it that an expression asks for. */
type Reference = readonly [name: string, member: string];

/** The names that stand for items, whose members include their fields. */
const ITEMS = ['context', 'object', 'here', 'container', 'folder', 'portal'];

const references = new WeakMap<Expression, readonly Reference[]>();

/**
 * The names, their direct members and the views that an expression mentions and `names` can't give, such as
 * `request` or `context/@@my-view`. It throws where the source doesn't compile.
 */
export function unresolvedNames(registry: Registry, source: string, names: Names): string[] {
  const expression = expressionOf(source);
  const mentioned = references.get(expression) ?? referencesIn(parseTales(source));
  references.set(expression, mentioned);

  const isLacking = ([name, member]: Reference): boolean => {
    if (!expression.names.has(name) && !member.startsWith('@@')) return false;
    if (ITEMS.includes(name) && registry.derive(fieldNames).has(member)) return false;
    const value = names(name);
    return value instanceof ExposedObject && value.member(member) === undefined;
  };
  const members = mentioned.filter(isLacking).map((reference) => reference.join('/'));
  return [...new Set([...[...expression.names].filter((name) => names(name) === undefined), ...members])];
}

function fieldNames(registry: Registry): Set<string> {
  return new Set(allTypes(registry).flatMap((type) => Object.keys(type.fields)));
}

function referencesIn(part: unknown): Reference[] {
  if (typeof part !== 'object' || part === null) return [];
  const inner = part instanceof Map ? [...part.values()] : Object.values(part);
  return [...('kind' in part ? ownReferences(part as Node) : []), ...inner.flatMap(referencesIn)];
}

function ownReferences(node: Node): Reference[] {
  const view = (name: unknown): Reference[] =>
    typeof name === 'string' && name.startsWith('@@') ? [['context', name.replace(/\/.*/s, '')]] : [];

  switch (node.kind) {
    case 'attribute':
      return node.target.kind === 'name' ? [[node.target.name, node.name]] : [];
    case 'call': {
      const [argument] = node.args;
      const traverses = node.target.kind === 'attribute' && node.target.name === 'restrictedTraverse';
      if (!traverses || argument?.kind !== 'literal') return [];
      return view(`@@${String(argument.value).replace(/^@@/, '')}`);
    }
    case 'path':
      return node.paths.flatMap(({ root, steps: [first, ...rest] }): Reference[] => [
        ...(first && !first.indirect ? [[root, first.name] as const] : []),
        ...rest.flatMap(({ name }) => view(name)),
      ]);
    default:
      return [];
  }
}
