import { excerpt, syntaxError } from './failure.ts';
import { LIMITS, TOO_DEEP } from './limits.ts';

export interface Token {
  /** Keywords are symbols. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly at: number;
}

const KEYWORDS = new Set(['and', 'or', 'not', 'in', 'is', 'if', 'else', 'for', 'lambda', 'import']);
const SPACE = /\s*/y;
const PATTERNS = [
  ['string', /(?:[uUrRfF]|[rR][fF]|[fF][rR])?('''|"""|'|")(?:\\.|[^\\])*?\1/sy],
  ['name', /[\p{L}_][\p{L}\p{N}_]*/uy],
  ['number', /(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y],
  ['symbol', /\*\*|\/\/|[=!<>]=|[-+*/%<>=!.,:()[\]{}]/y],
] as const;

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)/gs;
const SIMPLE_ESCAPES = new Map([
  ['\n', ''],
  ['\\', '\\'],
  ["'", "'"],
  ['"', '"'],
  ['a', '\x07'],
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
]);

/** Reads Python tokens on demand, so that a field of an f-string can end in the middle of the text. */
export class Tokenizer {
  readonly source: string;
  readonly #text: string;
  #depth: number;
  next: Token;

  constructor(source: string, start: number, end: number, depth = 0) {
    this.source = source;
    this.#text = source.slice(0, end);
    this.#depth = depth;
    this.next = this.#scan(start);
  }

  take(): Token {
    const token = this.next;
    this.next = this.#scan(token.at + token.text.length);
    return token;
  }

  sees(symbol: string): boolean {
    return this.next.kind === 'symbol' && this.next.text === symbol;
  }

  /** Takes the next token if it is one of these symbols. */
  accept<Text extends string>(...symbols: readonly Text[]): Text | undefined {
    const found = symbols.find((symbol) => this.sees(symbol));
    if (found) this.take();
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(`'${symbol}'`);
  }

  name(): string {
    return this.next.kind === 'name' ? this.take().text : this.unexpected('a name');
  }

  unexpected(wanted: string): never {
    const found = this.next.kind === 'end' ? 'the end' : excerpt(this.next.text);
    return this.fail(`Expected ${wanted} but found ${found}`);
  }

  fail(problem: string, at = this.next.at): never {
    return syntaxError(this.source, at, problem);
  }

  nested<T>(parse: () => T): T {
    this.#depth += 1;
    if (this.#depth > LIMITS.sourceNesting) this.fail(TOO_DEEP);
    const result = parse();
    this.#depth -= 1;
    return result;
  }

  within(start: number, end: number): Tokenizer {
    return new Tokenizer(this.source, start, end, this.#depth);
  }

  /** Resolves the backslash escapes in a piece of a string that starts at `at`. */
  unescape(text: string, at: number): string {
    return text.replace(ESCAPE, (whole: string, code: string, offset: number) => {
      if (!/^[xuUN0-7]/.test(code)) return SIMPLE_ESCAPES.get(code) ?? whole;
      const point = /^\d/.test(code) ? Number.parseInt(code, 8) : Number.parseInt(code.slice(1), 16);
      return point <= 0x10ffff ? String.fromCodePoint(point) : this.fail('Invalid escape', at + offset);
    });
  }

  #scan(from: number): Token {
    const at = from + (matchAt(SPACE, this.#text, from)?.length ?? 0);
    const character = this.#text.charAt(at);
    if (!character) return { kind: 'end', text: '', at };
    for (const [kind, pattern] of PATTERNS) {
      const text = matchAt(pattern, this.#text, at);
      if (text) return { kind: KEYWORDS.has(text) ? 'symbol' : kind, text, at };
    }
    return this.fail(
      `'"`.includes(character) ? 'Unclosed string' : `Unexpected character '${character}'`,
      at,
    );
  }
}

export function matchAt(sticky: RegExp, text: string, at: number): string | undefined {
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0];
}
