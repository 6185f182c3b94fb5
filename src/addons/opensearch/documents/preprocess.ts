import { PleachError } from '../../../index.ts';
import type { Preprocessing } from '../files/shapes.ts';
import { dig, isObject, type JsonObject, objectAt } from '../json.ts';
import { removes, type SchemaField } from './schema.ts';

/** Changes an item's JSON in place. `fields` are those of its type. */
export function preprocess(
  json: JsonObject,
  fields: readonly SchemaField[],
  steps: readonly Preprocessing[],
): void {
  for (const step of steps) {
    if (step.match?.type === 'content_exists' && valueAt(json, step.match.path) === undefined) continue;
    apply(json, fields, step);
  }
}

function apply(json: JsonObject, fields: readonly SchemaField[], step: Preprocessing): void {
  switch (step.action) {
    case 'additional_schema':
      // It is a matter of the mapping alone.
      break;
    case 'rewrite':
      rewrite(json, step.configuration);
      break;
    case 'remove':
      remove(json, step.configuration.target);
      break;
    case 'field_remove':
    case 'full_remove':
      for (const field of fields) if (removes(step, field)) delete json[field.name];
      break;
    case 'remove_empty':
      for (const [key, value] of Object.entries(json)) if (isEmpty(value)) delete json[key];
      break;
    case 'strip_vocabulary_term_titles':
      for (const [key, value] of Object.entries(json)) json[key] = tokensOf(value);
      break;
  }
}

function rewrite(
  json: JsonObject,
  { source, target, enforce }: { source: string; target: string; enforce?: boolean },
): void {
  const value = valueAt(json, source);
  if (value === undefined) {
    if (enforce)
      throw new PleachError('BadRequest', `A rewrite enforces '${source}', which this item lacks.`);
    return;
  }
  remove(json, source);

  const [containers, last] = split(target);
  let holder = json;
  for (const key of containers) {
    const inner = objectAt(holder, key);
    holder[key] = inner;
    holder = inner;
  }
  holder[last] = value;
}

function remove(json: JsonObject, path: string): void {
  const [containers, last] = split(path);
  delete objectAt(json, ...containers)[last];
}

function valueAt(json: JsonObject, path: string): unknown {
  return dig(json, ...path.split('/'));
}

function split(path: string): [containers: string[], last: string] {
  const keys = path.split('/');
  return [keys.slice(0, -1), keys.at(-1) ?? path];
}

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}

function tokensOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(tokensOf);
  return isObject(value) && 'token' in value && 'title' in value ? value.token : value;
}
