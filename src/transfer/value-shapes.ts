import { isObject } from '../kernel/json.ts';
import { isEmpty } from '../schema/constraints.ts';
import type { Field, FieldKind } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';

/** What an exported value looks like. No field can hold `nested files`, which lie inside a list or an object. */
export type Shape =
  | 'flag'
  | 'integer'
  | 'number'
  | 'day'
  | 'instant'
  | 'line'
  | 'text'
  | 'rich text'
  | 'image'
  | 'file'
  | 'lines'
  | 'relation'
  | 'json'
  | 'nested files';

const DAY = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const LONGEST_LINE = 200;
const LINE: readonly Shape[] = ['day', 'instant', 'line'];

/** Each field with the shapes that it holds without loss, the narrowest first. */
const CANDIDATES: readonly (readonly [Field, readonly Shape[]])[] = [
  [field.bool(), ['flag']],
  [field.int(), ['integer']],
  [field.float(), ['integer', 'number']],
  [field.date(), ['day']],
  [field.datetime(), ['instant']],
  [field.textLine({ searchable: true }), LINE],
  [field.text({ searchable: true }), [...LINE, 'text']],
  [field.richText({ searchable: true }), ['rich text']],
  [field.image(), ['image']],
  [field.file(), ['image', 'file']],
  [field.list(field.textLine()), ['lines']],
  [field.relationList({ vocabulary: 'plone.app.vocabularies.Catalog' }), ['relation']],
  [field.json(), ['flag', 'integer', 'number', ...LINE, 'text', 'rich text', 'lines', 'json']],
];

/** What the fields of behaviors hold, where that is not what a candidate of their kind does. */
const ALIKE: Partial<Record<FieldKind, readonly Shape[]>> = {
  TextLine: [...LINE, 'text'],
  Choice: ['flag', ...LINE],
  URI: [...LINE, 'text'],
  Email: LINE,
  List: ['lines', 'json'],
  Tuple: ['lines'],
  RelationChoice: ['relation'],
};

/** Undefined for an empty value, which any field could hold. */
export function shapeOf(name: string, value: unknown): Shape | undefined {
  if (isEmpty(value)) return undefined;
  if (typeof value === 'boolean') return 'flag';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'number';
  if (typeof value === 'string') return shapeOfText(value);
  if (Array.isArray(value) && value.every(isLine)) return 'lines';
  if (isObject(value) && typeof value.blob_path === 'string') return 'width' in value ? 'image' : 'file';
  if (isObject(value) && typeof value.data === 'string' && 'content-type' in value) return 'rich text';
  // Blocks are most of an export, and hold no files.
  return name !== 'blocks' && holdsFiles(value) ? 'nested files' : 'json';
}

/** The narrowest field that holds all these shapes. One that is always empty gets a line of text. */
export function fieldFor(shapes: ReadonlySet<Shape>): Field | undefined {
  if (shapes.size === 0) return field.textLine();
  return CANDIDATES.find(([, held]) => [...shapes].every((shape) => held.includes(shape)))?.[0];
}

export function holdsShapes({ kind }: Field, shapes: ReadonlySet<Shape>): boolean {
  const held = ALIKE[kind] ?? CANDIDATES.find(([candidate]) => candidate.kind === kind)?.[1] ?? [];
  return [...shapes].every((shape) => held.includes(shape));
}

function shapeOfText(text: string): Shape {
  if (DAY.test(text) && !Number.isNaN(Date.parse(text))) return 'day';
  if (INSTANT.test(text) && !Number.isNaN(Date.parse(text))) return 'instant';
  return isLine(text) ? 'line' : 'text';
}

/** A line of text loses the spaces around it. */
function isLine(value: unknown): boolean {
  return (
    typeof value === 'string' &&
    value.length <= LONGEST_LINE &&
    value === value.trim() &&
    !/[\r\n]/.test(value)
  );
}

function holdsFiles(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return 'blob_path' in value || Object.values(value).some(holdsFiles);
}
