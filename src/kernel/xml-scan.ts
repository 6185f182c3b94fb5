import { LIMITS } from './limits.ts';
import { lineAt, xmlError } from './xml-source.ts';

const SKIPPED = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/;
const DECLARATION = /<!(?<declaration>DOCTYPE|ENTITY)/;
const ENTITY = /(?<entity>&(?!(?:amp|lt|gt|quot|apos);)\w+;)/;
const TAG = /<(?<slash>\/?)(?<name>[^\s<>/!?"']+)(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/;
const MARKUP = new RegExp([SKIPPED, DECLARATION, ENTITY, TAG].map(({ source }) => source).join('|'), 'gis');

/**
 * Refuses what the parser must never see: declarations, and nesting that would keep it busy. It also finds the
 * two commonest slips, stray entities and end tags, for which the parser names an earlier line.
 */
export function scanXml(text: string, fileName: string): void {
  const open: { name: string; index: number }[] = [];
  for (const { 0: markup, groups = {}, index } of text.matchAll(MARKUP)) {
    const { declaration, entity, slash, name } = groups;
    const refuse = (message: string): Error => xmlError(fileName, lineAt(text, index), message);

    if (declaration) {
      throw refuse(
        `<!${declaration.toUpperCase()}> is not allowed. Remove it, and write entities out in full.`,
      );
    }
    if (entity) throw refuse(`XML has no entity ${entity} Write the character itself.`);
    if (name === undefined || markup.endsWith('/>')) continue;

    if (slash) {
      const start = open.pop();
      if (start && start.name !== name) {
        throw refuse(`</${name}> comes where <${start.name}> of line ${lineAt(text, start.index)} must end.`);
      }
    } else if (open.push({ name, index }) > LIMITS.xmlNesting) {
      throw refuse(`elements are nested over ${LIMITS.xmlNesting} deep.`);
    }
  }
}
