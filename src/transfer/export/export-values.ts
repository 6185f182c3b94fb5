import { isObject, type JsonObject, own } from '../../kernel/json.ts';
import { type Field, type Fields, isFileKind, isRelationKind } from '../../schema/field.ts';
import type { FileValue } from '../../schema/file-value.ts';
import type { Values } from '../../store/item.ts';

/** Gives the `blob_path` of a file in a field. */
export type PlaceFile = (field: string, file: FileValue) => string;

/** Values as an export has them. Those that no field has any more go along. Relations have a file of their own. */
export function exportValues(fields: Fields, values: Values, place: PlaceFile): JsonObject {
  const exported = Object.entries(values).flatMap(([name, value]) => {
    const field = own(fields, name);
    if (field && (field.transient || isRelationKind(field.kind))) return [];
    return [[name, exportValue(field, value, (file) => place(name, file))] as const];
  });
  return Object.fromEntries(exported);
}

/** What an import could not place, unless its field has been given a value since. */
export function exportUnplaced(unplaced: unknown, stored: Values, place: PlaceFile): JsonObject {
  const entries = Object.entries(isObject(unplaced) ? unplaced : {});
  return exportValues(
    {},
    Object.fromEntries(entries.filter(([name]) => !Object.hasOwn(stored, name))),
    place,
  );
}

function exportValue(field: Field | undefined, value: unknown, place: (file: FileValue) => string): unknown {
  if (field?.kind === 'JSON') return value;
  if (Array.isArray(value)) return value.map((member) => exportValue(field?.valueType, member, place));
  if (!isObject(value)) return value;

  const { blob: _hash, contentType, ...rest } = value;
  if (isFile(field, value))
    return { ...rest, 'content-type': contentType, blob_path: place(value as unknown as FileValue) };
  if ((field?.kind ?? 'RichText') === 'RichText' && typeof value.data === 'string' && contentType) {
    return { data: value.data, 'content-type': contentType, encoding: 'utf-8' };
  }
  const parts = Object.entries(value).map(([key, part]) => [
    key,
    exportValue(field?.valueType ?? own(field?.fields, key), part, place),
  ]);
  return Object.fromEntries(parts);
}

/** Where the field is gone, only the shape tells. */
function isFile(field: Field | undefined, value: JsonObject): boolean {
  const mayBeOne = field === undefined || isFileKind(field.kind);
  return mayBeOne && typeof value.blob === 'string' && typeof value.filename === 'string';
}
