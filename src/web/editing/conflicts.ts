import type { Entries } from '../forms/entries.ts';
import {
  baseOf,
  boundTo,
  controlsOf,
  fingerprint,
  isTouched,
  type SchemaForm,
} from '../forms/schema-form.tsx';
import type { Control } from '../forms/widget.ts';

/** What someone else has saved since a form was opened. */
export interface Conflicts {
  /** Changed by them alone. The form takes these over. */
  readonly theirs: readonly Control[];
  /** Changed here too, and otherwise. */
  readonly both: readonly Control[];
}

/** Goes by the fields, since a change of state or of sharing is no reason to hold up a save. */
export function conflictsOf(form: SchemaForm, stored: Entries, typed: Entries): Conflicts | undefined {
  const changed = controlsOf(form).filter(({ name }) => {
    const now = baseOf(stored, name);
    return ![now, ''].includes(baseOf(typed, name)) && fingerprint(typed, name) !== now;
  });
  if (changed.length === 0) return undefined;
  const isMineToo = ({ name }: Control): boolean =>
    boundTo(form, name).some((each) => isTouched(typed, each));
  return { theirs: changed.filter((each) => !isMineToo(each)), both: changed.filter(isMineToo) };
}
