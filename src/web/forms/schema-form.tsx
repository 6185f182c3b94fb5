import { createHash } from 'node:crypto';
import { type ComponentChildren, Fragment, type VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { type ErrorCode, PleachError, type Problem, ValidationError } from '../../kernel/errors.ts';
import { Fault, problemText } from '../../schema/fault.ts';
import { fieldValue } from '../../schema/field.ts';
import type { FormSection } from '../../schema/form-layout.ts';
import type { Item, Values } from '../../store/item.ts';
import { ErrorSummary } from './controls.tsx';
import { type Entries, entriesOfField, entry, withPlainLineEnds } from './entries.ts';
import { type Control, widgetFor } from './widget.ts';

/** A form over some fields: an item's, a control panel's, a user's. */
export interface SchemaForm {
  readonly call: Call;
  readonly context: Item;
  readonly zone: string;
  readonly sections: readonly FormSection[];
}

/** A form as the user has it. */
export interface FormState {
  readonly entries: Entries;
  readonly problems?: readonly Problem[];
}

/** The entries under this prefix hold each field's fingerprint from when the form was opened. */
const BASE = '_base.';

/** The refusals that the user can do something about, in the same form. */
const CORRECTABLE: readonly ErrorCode[] = [
  'BadRequest',
  'Conflict',
  'Forbidden',
  'TooLarge',
  'TooManyRequests',
];

export function controlsOf({ sections, ...form }: SchemaForm): Control[] {
  return sections.flatMap(({ fields }) => fields.map(([name, field]) => ({ ...form, name, field })));
}

/** The entries of a form that has just been opened on these values. */
export async function entriesFor(form: SchemaForm, values: Values): Promise<Entries> {
  const entries: Record<string, readonly string[]> = {};
  for (const control of controlsOf(form)) {
    const { name, field } = control;
    const written = await widgetFor(control).write(fieldValue(field, values, name), control);
    Object.assign(entries, written, { [BASE + name]: [fingerprint(written, name)] });
  }
  return entries;
}

/** Whether the form has the field, and the user has changed it since the form was opened. */
export function isTouched(entries: Entries, name: string): boolean {
  return hasField(entries, name) && fingerprint(entries, name) !== baseOf(entries, name);
}

/** What the field held when the form was opened. Empty where a script has sent the form. */
export function baseOf(entries: Entries, name: string): string {
  return entry(entries, BASE + name);
}

export function fingerprint(entries: Entries, name: string): string {
  const filled = Object.entries(entriesOfField(entries, name))
    .flatMap(([key, values]) => values.filter(Boolean).map((value) => [key, withPlainLineEnds(value)]))
    .toSorted(([a = ''], [b = '']) => Number(a > b) - Number(a < b));
  return createHash('sha256').update(JSON.stringify(filled)).digest('base64url').slice(0, 12);
}

/** `opened`, with the fields that the user has touched, or `all` that were sent, as `typed` has them. */
export function withTouched(
  form: SchemaForm,
  opened: Entries,
  typed: Entries,
  { all = false } = {},
): Entries {
  const merged: Record<string, readonly string[]> = { ...opened };
  for (const control of controlsOf(form)) {
    const { name } = control;
    const isTaken = all || boundTo(form, name).some((each) => isTouched(typed, each));
    if (!isTaken || !hasField(typed, name)) continue;
    for (const key of Object.keys(entriesOfField(opened, name))) delete merged[key];
    Object.assign(merged, entriesOfField(typed, name));
  }
  return merged;
}

/** The field, and any that makes sense only with it: one person's blocks don't fit another's layout of them. */
export function boundTo({ sections }: SchemaForm, name: string): string[] {
  const blocks = name.replace(/_layout$/, '');
  const holdsBlocks = sections.some(({ fields }) =>
    fields.some(([each, field]) => each === blocks && field.holds === 'blocks'),
  );
  return holdsBlocks ? [blocks, `${blocks}_layout`] : [name];
}

/** Input for an operation: the touched fields, or `all` that were sent. Throws a `ValidationError`. */
export async function readForm(form: SchemaForm, entries: Entries, { all = false } = {}): Promise<Values> {
  const values: Record<string, unknown> = {};
  const problems: Problem[] = [];
  for (const control of controlsOf(form)) {
    const { name, field } = control;
    if (field.mode === 'display' || !(all ? hasField : isTouched)(entries, name)) continue;
    try {
      values[name] = await widgetFor(control).read(entries, control);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      problems.push({ ...error.problem, field: name });
    }
  }
  if (problems.length > 0) throw new ValidationError(problems);
  return values;
}

/** What a form should say about an error. Any other error is thrown on. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof ValidationError) return error.problems;
  if (!(error instanceof PleachError) || !CORRECTABLE.includes(error.code)) throw error;
  return [{ code: error.code, message: error.message }];
}

export async function renderFields(
  form: SchemaForm,
  fields: FormSection['fields'],
  { entries, problems = [] }: FormState,
): Promise<ComponentChildren> {
  const { t } = form.call;
  const rendered: VNode[] = [];
  for (const control of controlsOf({ ...form, sections: [{ id: '', title: '', fields }] })) {
    const { name, field } = control;
    const own = problems.filter((problem) => problem.field === name);
    const widget = await widgetFor(control).render(entries, control, {
      name,
      label: t(field.title || name),
      hint: field.description && t(field.description),
      error: own.map((problem) => problemText(t, problem)).join(' '),
      required: field.required,
    });
    rendered.push(
      <Fragment key={name}>
        <input type="hidden" name={BASE + name} value={baseOf(entries, name)} />
        {field.mode === 'hidden' && own.length === 0 && <div hidden>{widget}</div>}
        {field.mode === 'display' && (
          <fieldset class="read-only" disabled>
            {widget}
          </fieldset>
        )}
        {field.mode !== 'display' && (field.mode !== 'hidden' || own.length > 0) && widget}
      </Fragment>,
    );
  }
  return rendered;
}

export function FormProblems({ form, state }: { form: SchemaForm; state: FormState }): VNode {
  const { t } = form.call;
  const controls = controlsOf(form);
  const faults = (state.problems ?? []).map((problem) => {
    const control = controls.find(({ name }) => name === problem.field);
    const field = control && { name: control.name, label: t(control.field.title || control.name) };
    return { text: problemText(t, problem), field };
  });
  return <ErrorSummary t={t} faults={faults} />;
}

function hasField(entries: Entries, name: string): boolean {
  return Object.keys(entriesOfField(entries, name)).length > 0;
}
