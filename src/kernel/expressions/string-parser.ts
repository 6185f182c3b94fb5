import { literal, type Node } from './syntax.ts';
import { matchAt, type Tokenizer } from './tokenizer.ts';

type ParseField = (tokens: Tokenizer) => Node;

const PLAIN_TEXT = /(?:[^{}]|\{\{|\}\})+/y;
const FIELD_END = /(?:![rs])?(?::[^{}]*)?\}/y;

/** Parses a Python string or f-string, joined to any that directly follow it. */
export function parseStrings(tokens: Tokenizer, parseField: ParseField): Node {
  const { at } = tokens.next;
  const parts: Node[] = [];
  while (tokens.next.kind === 'string') parts.push(...parseString(tokens, parseField));
  const [first] = parts;
  return first && parts.length === 1 ? first : { kind: 'concat', at, parts };
}

function parseString(tokens: Tokenizer, parseField: ParseField): Node[] {
  const { text, at } = tokens.take();
  const prefix = text.slice(0, text.search(/['"]/)).toLowerCase();
  const quotes = /^\w*('''.*'''|""".*""")$/s.test(text) ? 3 : 1;
  const start = at + prefix.length + quotes;
  const end = at + text.length - quotes;
  const source = tokens.source.slice(0, end);
  const piece = (raw: string, from: number): Node =>
    literal(from, prefix.includes('r') ? raw : tokens.unescape(raw, from));
  if (!prefix.includes('f')) return [piece(source.slice(start), start)];

  const parts: Node[] = [];
  let position = start;
  while (position < end) {
    const plain = matchAt(PLAIN_TEXT, source, position);
    if (plain) {
      parts.push(piece(plain.replace(/([{}])\1/g, '$1'), position));
      position += plain.length;
      continue;
    }
    if (source[position] === '}') tokens.fail("Write '}}' for a brace in an f-string", position);

    const field = tokens.within(position + 1, end);
    const operand = parseField(field);
    const ending = matchAt(FIELD_END, source, field.next.at) ?? field.unexpected("'}'");
    const conversion = ending.startsWith('!') ? ending.charAt(1) : '';
    const spec = /:(.*)\}/s.exec(ending)?.[1] ?? '';
    parts.push({ kind: 'format', at: position, operand, conversion, spec });
    position = field.next.at + ending.length;
  }
  return parts;
}
