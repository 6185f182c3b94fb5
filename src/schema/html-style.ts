/** Nothing here can load a URL or lift an element out of the text to cover the page. */
const PROPERTY = new RegExp(
  `^(?:${[
    'color|background(?:-color)?',
    'font-(?:family|size|style|variant|weight)|line-height|letter-spacing|white-space|direction',
    'text-(?:align|decoration|decoration-line|indent|transform)|vertical-align|list-style(?:-type)?',
    '(?:min-|max-)?(?:width|height)|aspect-ratio|object-fit|display|float|clear',
    '(?:margin|padding)(?:-(?:top|right|bottom|left))?',
    'border(?:-(?:top|right|bottom|left))?(?:-(?:color|style|width))?',
    'border-(?:collapse|radius|spacing)|caption-side|table-layout',
  ].join('|')})$`,
  'i',
);

const COLOR_FUNCTION = /\b(?:rgb|hsl)a?\([\d\s.,%/]*\)/gi;
const QUOTED_NAME = /"[\p{L}\d _-]*"|'[\p{L}\d _-]*'/gu;
/** Without brackets, backslashes and stars there are no functions, escapes or comments. */
const PLAIN_VALUE = /^[\p{L}\d\s#.,%/!-]+$/u;
const NEGATIVE_NUMBER = /-[\d.]/;

/** Keeps the safe declarations of a `style` attribute, spelt as they were. */
export function safeStyle(style: string): string {
  const declarations = style.split(';').filter((declaration) => declaration.trim() !== '');
  const safe = declarations.filter(isSafeDeclaration);
  return safe.length === declarations.length ? style : safe.join(';').trim();
}

function isSafeDeclaration(declaration: string): boolean {
  const colon = declaration.indexOf(':');
  if (colon < 0 || !PROPERTY.test(declaration.slice(0, colon).trim())) return false;

  const value = declaration
    .slice(colon + 1)
    .replace(COLOR_FUNCTION, 'color')
    .replace(QUOTED_NAME, 'name');
  return PLAIN_VALUE.test(value) && !NEGATIVE_NUMBER.test(value);
}
