import { listChoices } from '../errors.ts';
import { excerpt, syntaxError } from './failure.ts';
import { LIMITS, TOO_DEEP } from './limits.ts';
import { parsePython } from './python-parser.ts';
import { literal, type Node, type Path, type PathMode } from './syntax.ts';
import { matchAt } from './tokenizer.ts';

/** The part of the source from `start` up to `end`. */
interface Span {
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

const PREFIX = /\s*[a-zA-Z][\w-]*:/y;
const NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const NOT_IN_STEP = /[^\p{L}\p{M}\p{N}_ @+.,~-]/u;
const INTERPOLATION = /\$(?:\$|\{[^}]*\}|[a-zA-Z_]\w*)?/g;

const KINDS = new Map<string, (span: Span) => Node>([
  ['path', (span) => alternatives(span, 'path')],
  ['nocall', (span) => alternatives(span, 'nocall')],
  ['exists', (span) => alternatives(span, 'exists')],
  ['not', (span) => ({ kind: 'not', at: span.start, operand: expression(span) })],
  ['string', interpolated],
  ['python', ({ source, start, end }) => parsePython(source, start, end)],
]);

export function parseTales(source: string): Node {
  if (source.length > LIMITS.sourceLength) {
    syntaxError(source, LIMITS.sourceLength, `More than ${LIMITS.sourceLength} characters`);
  }
  return expression({ source, start: 0, end: source.length, depth: 0 });
}

function expression(span: Span): Node {
  const { source, start, depth } = span;
  if (depth >= LIMITS.sourceNesting) syntaxError(source, start, TOO_DEEP);
  const prefix = prefixOf(span);
  if (!prefix) return alternatives({ ...span, depth: depth + 1 }, 'path');

  const kind = prefix.trim().slice(0, -1);
  const parse = KINDS.get(kind);
  if (parse) return parse({ ...span, start: start + prefix.length, depth: depth + 1 });
  const problem = `Unknown kind '${kind}' (known: ${listChoices(KINDS.keys())})`;
  return syntaxError(source, start + prefix.indexOf(kind), problem);
}

function prefixOf({ source, start, end }: Span): string | undefined {
  return matchAt(PREFIX, source.slice(0, end), start);
}

/** An alternative with a prefix takes all the rest, bars included. */
function alternatives(span: Span, mode: PathMode): Node {
  const paths: Path[] = [];
  let { start } = span;
  for (const text of span.source.slice(start, span.end).split('|')) {
    const rest = { ...span, start };
    if (prefixOf(rest)) return { kind: 'path', at: span.start, mode, paths, otherwise: expression(rest) };
    paths.push(path(span.source, start + text.length - text.trimStart().length, text.trim()));
    start += text.length + 1;
  }
  return { kind: 'path', at: span.start, mode, paths, otherwise: undefined };
}

function path(source: string, start: number, text: string): Path {
  const [root = '', ...rest] = text.split('/');
  if (!NAME.test(root)) {
    syntaxError(source, start, root ? `Expected a name but found ${excerpt(root)}` : 'Expected a name');
  }
  let next = start + root.length + 1;
  const steps = rest.map((step) => {
    const indirect = step.startsWith('?');
    const name = indirect ? step.slice(1) : step;
    const stray = NOT_IN_STEP.exec(name);
    if (stray) syntaxError(source, next + step.indexOf(stray[0]), `Unexpected character '${stray[0]}'`);
    if (indirect ? !NAME.test(name) : !name) syntaxError(source, next, 'Expected a name');
    next += step.length + 1;
    return { name, indirect };
  });
  return { root, steps };
}

function interpolated(span: Span): Node {
  const { source, start, end } = span;
  const parts: Node[] = [];
  let position = start;
  for (const { 0: text, index } of source.slice(start, end).matchAll(INTERPOLATION)) {
    const at = start + index;
    if (text === '$') syntaxError(source, at, "Expected '$name', '${path}' or '$$'");
    if (at > position) parts.push(literal(position, source.slice(position, at)));
    position = at + text.length;
    if (text === '$$') parts.push(literal(at, '$'));
    else if (text.startsWith('${')) parts.push(expression({ ...span, start: at + 2, end: position - 1 }));
    else parts.push(expression({ ...span, start: at + 1, end: position }));
  }
  if (end > position) parts.push(literal(position, source.slice(position, end)));
  return { kind: 'concat', at: start, parts };
}
