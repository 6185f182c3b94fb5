import type { JsonObject } from '../json.ts';
import type { Instruction, Mappings, Preprocessing } from './shapes.ts';

/** The languages for which both servers come with an analyser, which has the language's English name. */
const ANALYSED = new Set(
  'ar bg bn ca cs da de el en es et eu fa fi fr ga gl hi hu hy id it lt lv nl no pt ro ru sv th tr'.split(
    ' ',
  ),
);
const ANALYSERS: Readonly<Record<string, string>> = { bn: 'bengali', nb: 'norwegian', nn: 'norwegian' };

const KEYWORD = { type: 'keyword', ignore_above: 1000 };

/** Text is also analysed in each of the site's languages. */
export function defaultMappings(languages: readonly string[]): Mappings {
  const text = { type: 'text', fields: Object.fromEntries(languages.flatMap(subfieldFor)) };
  const file = objectOf({ filename: { type: 'text' }, 'content-type': KEYWORD, size: { type: 'long' } });
  const relation = objectOf({ UID: KEYWORD });
  const members: Instruction = { detection: { method: 'replace', default: KEYWORD } };
  const asType = (definition: JsonObject, ...kinds: string[]): [string, Instruction][] =>
    kinds.map((kind) => [`zope.schema.${kind}`, { definition }]);

  return {
    ...Object.fromEntries([
      ...asType(text, 'TextLine', 'Text'),
      ...asType(KEYWORD, 'ASCIILine', 'Choice', 'DottedName', 'Id', 'Time', 'URI'),
      ...asType({ type: 'boolean' }, 'Bool'),
      ...asType({ type: 'long' }, 'Int'),
      ...asType({ type: 'double' }, 'Float', 'Decimal', 'Timedelta'),
      ...asType({ type: 'date' }, 'Date', 'Datetime'),
      ...['List', 'Tuple', 'Set', 'FrozenSet'].map((kind) => [`zope.schema.${kind}`, members]),
    ]),
    'plone.schema.email.Email': { definition: KEYWORD },
    'plone.namedfile.field.NamedBlobFile': { definition: file },
    'plone.namedfile.field.NamedBlobImage': { definition: file },
    'z3c.relationfield.schema.RelationChoice': { definition: relation },
    'z3c.relationfield.schema.RelationList': { definition: relation },
  };
}

export const DEFAULT_PREPROCESSINGS: readonly Preprocessing[] = [
  ...lift('@components/collectiveelastic/allowedRolesAndUsers', 'allowedRolesAndUsers'),
  ...lift('@components/collectiveelastic/section_id', 'section'),
  ...lift('@type', 'portal_type'),
  ...['@components', 'parent', 'lock', 'blocks', 'blocks_layout', 'next_item', 'previous_item'].map(
    (target): Preprocessing => ({ action: 'remove', configuration: { target } }),
  ),
  { action: 'strip_vocabulary_term_titles' },
  { action: 'remove_empty' },
];

function lift(source: string, target: string): Preprocessing[] {
  return [
    { action: 'rewrite', configuration: { source, target } },
    { action: 'additional_schema', configuration: { name: target, field: 'zope.schema.ASCIILine' } },
  ];
}

function subfieldFor(language: string): [string, JsonObject][] {
  const code = language.toLowerCase().split(/[-_]/)[0] ?? '';
  const named = ANALYSED.has(code) ? new Intl.DisplayNames('en', { type: 'language' }).of(code) : undefined;
  const analyzer = ANALYSERS[code] ?? named?.toLowerCase();
  return analyzer ? [[code, { type: 'text', analyzer }]] : [];
}

function objectOf(properties: JsonObject): JsonObject {
  return { type: 'object', properties };
}
