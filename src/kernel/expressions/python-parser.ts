import { parseStrings } from './string-parser.ts';
import { type Arithmetic, type Comparison, type Loop, literal, type Node } from './syntax.ts';
import { Tokenizer } from './tokenizer.ts';

type Rule = (tokens: Tokenizer) => Node;

const CONSTANTS = new Map([
  ['True', true],
  ['False', false],
  ['None', null],
]);

/** Parses `source` from `start` to `end`. The rules below run from the loosest binding to the tightest. */
export function parsePython(source: string, start: number, end: number): Node {
  const tokens = new Tokenizer(source, start, end);
  const node = tupleOrExpression(tokens);
  return tokens.next.kind === 'end' ? node : tokens.unexpected('an operator or the end');
}

function tupleOrExpression(tokens: Tokenizer, first = expression(tokens)): Node {
  if (!tokens.sees(',')) return first;
  const items = [first];
  while (tokens.accept(',') && !tokens.sees(')') && tokens.next.kind !== 'end')
    items.push(expression(tokens));
  return { kind: 'tuple', at: first.at, items };
}

function expression(tokens: Tokenizer): Node {
  return tokens.nested(() => {
    const ifTrue = disjunction(tokens);
    if (!tokens.accept('if')) return ifTrue;
    const condition = disjunction(tokens);
    tokens.expect('else');
    return { kind: 'conditional', at: ifTrue.at, condition, ifTrue, ifFalse: expression(tokens) };
  });
}

const conjunction = logical('and', negation);
const disjunction = logical('or', conjunction);

function logical(kind: 'and' | 'or', operand: Rule): Rule {
  return (tokens) => {
    const first = operand(tokens);
    const operands = [first];
    while (tokens.accept(kind)) operands.push(operand(tokens));
    return operands.length > 1 ? { kind, at: first.at, operands } : first;
  };
}

function negation(tokens: Tokenizer): Node {
  const { at } = tokens.next;
  if (!tokens.accept('not')) return comparison(tokens);
  return { kind: 'not', at, operand: tokens.nested(() => negation(tokens)) };
}

function comparison(tokens: Tokenizer): Node {
  const first = sum(tokens);
  const rest: [Comparison, Node][] = [];
  for (let operator = comparator(tokens); operator; operator = comparator(tokens)) {
    rest.push([operator, sum(tokens)]);
  }
  return rest.length > 0 ? { kind: 'compare', at: first.at, first, rest } : first;
}

function comparator(tokens: Tokenizer): Comparison | undefined {
  if (tokens.accept('is')) return tokens.accept('not') ? 'is not' : 'is';
  if (!tokens.accept('not')) return tokens.accept('==', '!=', '<', '<=', '>', '>=', 'in');
  tokens.expect('in');
  return 'not in';
}

const product = arithmetic(['*', '/', '//', '%'], factor);
const sum = arithmetic(['+', '-'], product);

function arithmetic(operators: readonly Arithmetic[], operand: Rule): Rule {
  return (tokens) => {
    let left = operand(tokens);
    for (let operator = tokens.accept(...operators); operator; operator = tokens.accept(...operators)) {
      left = { kind: 'arithmetic', at: left.at, operator, left, right: operand(tokens) };
    }
    return left;
  };
}

function factor(tokens: Tokenizer): Node {
  const { at } = tokens.next;
  const sign = tokens.accept('-', '+');
  if (sign) return { kind: 'sign', at, negative: sign === '-', operand: tokens.nested(() => factor(tokens)) };
  const left = primary(tokens);
  if (!tokens.accept('**')) return left;
  return { kind: 'arithmetic', at, operator: '**', left, right: tokens.nested(() => factor(tokens)) };
}

function primary(tokens: Tokenizer): Node {
  let target = atom(tokens);
  for (;;) {
    if (tokens.accept('.')) target = { kind: 'attribute', at: target.at, target, name: tokens.name() };
    else if (tokens.accept('[')) target = subscript(tokens, target);
    else if (tokens.accept('(')) target = call(tokens, target);
    else return target;
  }
}

function subscript(tokens: Tokenizer, target: Node): Node {
  const { at } = target;
  if (tokens.sees(']')) tokens.unexpected('an index');
  const bound = (): Node => (tokens.sees(':') || tokens.sees(']') ? literal(at, null) : expression(tokens));
  const index = bound();
  const bounds = [index];
  while (bounds.length < 3 && tokens.accept(':')) bounds.push(bound());
  tokens.expect(']');
  return bounds.length > 1 ? { kind: 'slice', at, target, bounds } : { kind: 'index', at, target, index };
}

function call(tokens: Tokenizer, target: Node): Node {
  const args: Node[] = [];
  const keywords = new Map<string, Node>();
  commaSeparated(tokens, ')', () => {
    const node = expression(tokens);
    if (node.kind === 'name' && tokens.accept('=')) {
      if (keywords.has(node.name)) tokens.fail(`Repeated argument '${node.name}'`, node.at);
      keywords.set(node.name, expression(tokens));
    } else {
      if (keywords.size > 0) tokens.fail('A positional argument follows a keyword argument', node.at);
      args.push(tokens.sees('for') ? comprehension(tokens, node, true) : node);
    }
  });
  return { kind: 'call', at: target.at, target, args, keywords };
}

function atom(tokens: Tokenizer): Node {
  const { kind, text, at } = tokens.next;
  if (kind === 'string') return parseStrings(tokens, tupleOrExpression);
  if (kind === 'number') {
    const number = Number(tokens.take().text.replaceAll('_', ''));
    return Number.isFinite(number) ? literal(at, number) : tokens.fail('The number is too large', at);
  }
  if (kind === 'name') {
    const constant = CONSTANTS.get(tokens.name());
    return constant === undefined ? { kind: 'name', at, name: text } : literal(at, constant);
  }
  if (tokens.accept('(')) return parenthesised(tokens, at);
  if (tokens.accept('[')) return list(tokens, at);
  if (tokens.accept('{')) return dict(tokens, at);
  if (tokens.sees('lambda') || tokens.sees('import')) tokens.fail(`'${text}' isn't supported`);
  return tokens.unexpected('a value');
}

function parenthesised(tokens: Tokenizer, at: number): Node {
  if (tokens.accept(')')) return { kind: 'tuple', at, items: [] };
  const first = expression(tokens);
  const node = tokens.sees('for') ? comprehension(tokens, first, true) : tupleOrExpression(tokens, first);
  tokens.expect(')');
  return node;
}

function list(tokens: Tokenizer, at: number): Node {
  if (tokens.accept(']')) return { kind: 'list', at, items: [] };
  const first = expression(tokens);
  if (tokens.accept(',')) {
    return { kind: 'list', at, items: [first, ...commaSeparated(tokens, ']', () => expression(tokens))] };
  }
  const node = tokens.sees('for') ? comprehension(tokens, first, false) : undefined;
  tokens.expect(']');
  return node ?? { kind: 'list', at, items: [first] };
}

function dict(tokens: Tokenizer, at: number): Node {
  const entries = commaSeparated(tokens, '}', (): [Node, Node] => {
    const key = expression(tokens);
    tokens.expect(':');
    return [key, expression(tokens)];
  });
  return { kind: 'dict', at, entries };
}

function comprehension(tokens: Tokenizer, item: Node, generator: boolean): Node {
  const clause = (): Node => tokens.nested(() => disjunction(tokens));
  const loops: Loop[] = [];
  while (tokens.accept('for')) {
    const variables = loopVariables(tokens);
    tokens.expect('in');
    const source = clause();
    const conditions: Node[] = [];
    while (tokens.accept('if')) conditions.push(clause());
    loops.push({ variables, source, conditions });
  }
  return { kind: 'comprehension', at: item.at, generator, item, loops };
}

function loopVariables(tokens: Tokenizer): Loop['variables'] {
  if (tokens.accept('(')) return commaSeparated(tokens, ')', () => tokens.name());
  const first = tokens.name();
  const names = [first];
  while (tokens.accept(',')) names.push(tokens.name());
  return names.length > 1 ? names : first;
}

function commaSeparated<T>(tokens: Tokenizer, closer: string, parse: () => T): T[] {
  const items: T[] = [];
  while (!tokens.sees(closer)) {
    items.push(parse());
    if (!tokens.accept(',')) break;
  }
  tokens.expect(closer);
  return items;
}
