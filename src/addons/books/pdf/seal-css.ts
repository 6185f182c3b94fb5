import {
  type CSSToken,
  isTokenAtKeyword,
  isTokenCloseParen,
  isTokenFunction,
  isTokenIdent,
  isTokenString,
  isTokenURL,
  isTokenWhiteSpaceOrComment,
  TokenType,
  tokenize,
} from '@csstools/css-tokenizer';

/** Gives a `data:` URL of what an address names, or nothing where that is refused. */
export type Inline = (url: string, kind: 'stylesheet' | 'asset') => Promise<string | undefined>;

/** None of these takes an address. `image-set()`, `image()`, `src()` and `local()` do, as may those yet to come. */
const FUNCTIONS = new Set(
  `calc min max clamp var rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix device-cmyk
  linear-gradient radial-gradient repeating-linear-gradient repeating-radial-gradient
  counter counters target-counter target-counters target-text string content leader running element symbols
  matrix rotate scale scalex scaley skew skewx skewy translate translatex translatey rect repeat minmax fit-content
  format not is where has lang dir nth nth-child nth-last-child nth-of-type nth-last-of-type`.split(/\s+/),
);
const AT_RULE =
  /^(media|supports|layer|page|font-face|counter-style|footnote|(top|bottom|left|right)(-(left|center|right|top|middle|bottom))(-corner)?)$/;

/** No renderer knows this name, so each skips the declaration or rule that has it. */
const REFUSED = '-refused';

/**
 * The same styles with no address left but `data:` URLs from `inline`. It works on tokens, as the renderer does, so
 * escapes hide nothing, and it puts something in place of all that it removes, so no two tokens grow into one.
 */
export async function sealCss(source: string, inline: Inline): Promise<string> {
  const css = source.replace(/\r\n?|\f/g, '\n').replaceAll('\0', '\uFFFD');
  const tokens = tokenize({ css });
  const sealed: string[] = [];
  const inlined = async (url: string, kind: Parameters<Inline>[1]): Promise<string | undefined> => {
    const data = await inline(url, kind);
    return data && ` url("${data}")`;
  };

  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as CSSToken;
    const imported = nameOf(token) === '@import' && importAt(tokens, at);
    const address = imported || addressAt(tokens, at);
    if (!address) {
      sealed.push(harmless(tokens, at));
      continue;
    }
    const url = await inlined(address.url, imported ? 'stylesheet' : 'asset');
    sealed.push(imported ? `@${url ? `import${url}` : REFUSED} ` : (url ?? ' none '));
    at = address.end;
  }
  return sealed.join('');
}

interface AddressTokens {
  readonly url: string;
  /** The place of the last one. */
  readonly end: number;
}

function addressAt(tokens: readonly CSSToken[], at: number): AddressTokens | undefined {
  const token = tokens[at];
  if (isTokenURL(token)) return { url: token[4].value, end: at };
  const argument = nameOf(token) === 'url(' && onlyArgument(tokens, at);
  return argument && isTokenString(argument.token)
    ? { url: argument.token[4].value, end: argument.end }
    : undefined;
}

function importAt(tokens: readonly CSSToken[], at: number): AddressTokens | undefined {
  const end = placeAfter(tokens, at);
  const token = tokens[end];
  return isTokenString(token) ? { url: token[4].value, end } : addressAt(tokens, end);
}

function harmless(tokens: readonly CSSToken[], at: number): string {
  const token = tokens[at] as CSSToken;
  const name = nameOf(token);
  switch (token[0]) {
    case TokenType.AtKeyword:
      return AT_RULE.test(name.slice(1)) ? `${name} ` : `@${REFUSED} `;
    case TokenType.Function: {
      // With a type, as in `attr(title url)`, an attribute's text would become an address.
      const isPlainAttribute = name === 'attr(' && isTokenIdent(onlyArgument(tokens, at)?.token);
      return isPlainAttribute || FUNCTIONS.has(name.slice(0, -1)) ? name : `${REFUSED}(`;
    }
    case TokenType.OpenParen:
      // WeasyPrint reads `U+1url(` as a range and a URL. After a comment, a bracket opens no function anywhere.
      return '/**/(';
    case TokenType.Comment:
      return '/**/';
    case TokenType.BadString:
    case TokenType.BadURL:
      return ` ${REFUSED} `;
    default:
      return token[1] === '\\' ? ' ' : token[1];
  }
}

function onlyArgument(
  tokens: readonly CSSToken[],
  at: number,
): { token?: CSSToken; end: number } | undefined {
  const place = placeAfter(tokens, at);
  const end = placeAfter(tokens, place);
  return isTokenCloseParen(tokens[end]) ? { token: tokens[place], end } : undefined;
}

function placeAfter(tokens: readonly CSSToken[], at: number): number {
  let next = at + 1;
  while (isTokenWhiteSpaceOrComment(tokens[next])) next++;
  return next;
}

/** Such as `@import` or `url(`, with escapes decoded. Empty for other tokens. */
function nameOf(token: CSSToken | undefined): string {
  if (isTokenAtKeyword(token)) return `@${token[4].value.toLowerCase()}`;
  return isTokenFunction(token) ? `${token[4].value.toLowerCase()}(` : '';
}
