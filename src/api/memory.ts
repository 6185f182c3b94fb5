import type { Site } from '../site/site.ts';

type Memories = Map<() => unknown, Map<number, unknown>>;

const createMemories = (): Memories => new Map();

/** One value for each function and site, for as long as the instance is open. */
export function memoryOf<Value>({ id, instance }: Site, create: () => Value): Value {
  const memories = instance.shared(createMemories);
  const bySite = memories.get(create) ?? new Map<number, unknown>();
  memories.set(create, bySite);
  if (!bySite.has(id)) bySite.set(id, create());
  return bySite.get(id) as Value;
}
