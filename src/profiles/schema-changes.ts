import { Registry } from '../kernel/registry.ts';
import type { Schema } from '../schema/definitions.ts';
import { resolveSchema } from '../schema/resolve.ts';
import { modelElement, readModel } from '../schema/supermodel/index.ts';
import { isSame, mergeChanges } from './merge.ts';

/** Through this, a schema shows only what it holds itself, and none of what it names. */
const NOTHING_NAMED = new Registry([]);

/** `current` changed to what a model says. Its functions stay, on every field that keeps its name and kind. */
export function changedSchema(registry: Registry, current: Schema, incoming: Schema): Schema {
  const exported = readModel(modelElement({ '': current }), { fileName: '', registry }).schemas[''] ?? {};
  if (isSame(exported, incoming)) return current;

  const held = resolveSchema(NOTHING_NAMED, current);
  const fields = mergeChanges({ ...held.fields, ...current.fields }, exported.fields, incoming.fields);
  const invariants = [...held.invariants, ...(incoming.invariants ?? [])];
  return {
    basedOn: incoming.basedOn,
    fields,
    fieldsets: incoming.fieldsets,
    invariants: invariants.length > 0 ? invariants : undefined,
  };
}
