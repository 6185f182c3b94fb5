import type { ContentType } from './content-type.ts';
import { type Field, type FieldKind, type Fields, isListKind } from './field.ts';

const IMPORTED = ['FileValue', 'ImageValue', 'RichTextValue'];

/** Every other kind is text. */
const SIMPLE_TYPES: Partial<Record<FieldKind, string>> = {
  Bool: 'boolean',
  Int: 'number',
  Float: 'number',
  Timedelta: 'number',
  RichText: 'RichTextValue',
  File: 'FileValue',
  Image: 'ImageValue',
  RelationList: 'readonly string[]',
};

/** A TypeScript module with one interface for the stored values of each type, which it adds to `ContentTypes`. */
export function typeScriptFor(types: readonly ContentType[]): string {
  const taken = new Set<string>();
  const named = types
    .toSorted((a, b) => a.id.localeCompare(b.id, 'en'))
    .map((type) => ({ type, name: freeName(type.id, taken) }));

  const interfaces = named.map(
    ({ type, name }) => `${comment(type.title, '')}export interface ${name} ${members(type.fields, '')}`,
  );
  const entries = named.map(({ type, name }) => `    ${literal(type.id)}: ${name};`);
  const used = IMPORTED.filter((name) => types.some((type) => uses(type.fields, name)));

  return `${[
    '// Written by `pleach types`. Run it again when a type changes.',
    // Even an empty import makes TypeScript load the module that is extended below.
    `import type { ${used.join(', ')} } from 'pleach';`,
    ...interfaces,
    ["declare module 'pleach' {", '  interface ContentTypes {', ...entries, '  }', '}'].join('\n'),
  ].join('\n\n')}\n`;
}

function freeName(id: string, taken: Set<string>): string {
  const words = id.match(/[\p{L}\d]+/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  const stem = joined.replace(/^(?!\p{ID_Start})/u, 'Type');
  let name = `${stem}Values`;
  for (let count = 2; taken.has(name); count += 1) name = `${stem}${count}Values`;
  taken.add(name);
  return name;
}

function members(fields: Fields, indent: string): string {
  const inner = `${indent}  `;
  const lines = Object.entries(fields).map(([name, field]) => {
    const key = /^[a-z_]\w*$/i.test(name) ? name : literal(name);
    return `${comment(field.title, inner)}${inner}${key}: ${nullableType(field, inner)};\n`;
  });
  return `{\n${lines.join('')}${indent}}`;
}

function nullableType(field: Field, indent: string): string {
  const type = typeOfValue(field, indent);
  return field.required || field.missingValue !== undefined || type === 'unknown' ? type : `${type} | null`;
}

function typeOfValue(field: Field, indent: string): string {
  const { kind, valueType, choices } = field;
  if (isListKind(kind)) {
    const member = valueType ? typeOfValue(valueType, indent) : 'unknown';
    return /^\w+$/.test(member) ? `readonly ${member}[]` : `readonly (${member})[]`;
  }
  switch (kind) {
    case 'Choice':
      return choices?.map(({ value }) => literal(value)).join(' | ') || 'string';
    case 'Dict':
      return `Readonly<Record<string, ${valueType ? nullableType(valueType, indent) : 'unknown'}>>`;
    case 'Object':
      return members(field.fields ?? {}, indent);
    case 'JSON':
      return field.holds === 'blocks' ? 'Readonly<Record<string, unknown>>' : 'unknown';
    default:
      return SIMPLE_TYPES[kind] ?? 'string';
  }
}

function uses(fields: Fields, typeName: string): boolean {
  return Object.values(fields).some(
    ({ kind, valueType, fields: parts = {} }) =>
      SIMPLE_TYPES[kind] === typeName || uses(valueType ? { valueType } : parts, typeName),
  );
}

function literal(value: string | number | boolean): string {
  const json = JSON.stringify(value);
  return typeof value === 'string' && !/['"]/.test(value) ? `'${json.slice(1, -1)}'` : json;
}

function comment(text: string | undefined, indent: string): string {
  return text ? `${indent}/** ${text.replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */\n` : '';
}
