/** A whole new list, or the entries to add (true) and to remove (false). */
export type Selection = readonly string[] | Readonly<Record<string, boolean>>;

export function applySelection(current: readonly string[], selection: Selection = {}): string[] {
  if (Array.isArray(selection)) return [...new Set(selection)];
  const chosen = new Set(current);
  for (const [id, isWanted] of Object.entries(selection)) {
    if (isWanted) chosen.add(id);
    else chosen.delete(id);
  }
  return [...chosen];
}

export function differences(
  before: readonly string[],
  after: readonly string[],
): { added: string[]; removed: string[] } {
  const [had, has] = [new Set(before), new Set(after)];
  return { added: after.filter((id) => !had.has(id)), removed: before.filter((id) => !has.has(id)) };
}

export function changesAnything(current: readonly string[], selection: Selection | undefined): boolean {
  const { added, removed } = differences(current, applySelection(current, selection));
  return added.length + removed.length > 0;
}
