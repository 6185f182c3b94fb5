import { type ComponentChildren, Fragment, type VNode } from 'preact';
import { isObject, own, toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { Fault, quote } from '../../../schema/fault.ts';
import { type Field, isListKind } from '../../../schema/field.ts';
import { type Entries, entriesOfField, entry } from '../entries.ts';
import { FieldGroup, type FieldProps } from '../field.tsx';
import { type Control, type Widget, widgetFor } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';

/** Stands for the number in the row that a script copies. */
const NEW_ROW = 'new';

const object: Widget = {
  name: 'object',
  fits: ({ kind, fields }) => kind === 'Object' && fields !== undefined,
  write: (value, control) =>
    writeAll(
      control,
      partsOf(control).map(([key, part]) => [part, isObject(value) ? own(value, key) : null]),
    ),
  async read(entries, control) {
    if (isBlank(entries, control.name)) return null;
    const value: Record<string, unknown> = {};
    for (const [key, part] of partsOf(control)) value[key] = await widgetFor(part).read(entries, part);
    return value;
  },
  render: async (entries, control, props) => (
    <FieldGroup {...props}>
      <div class="parts">{await renderParts(entries, control)}</div>
    </FieldGroup>
  ),
};

/** A list of anything. Blank rows count as none, and there is always one to fill in. */
const rows: Widget = {
  name: 'rows',
  fits: ({ kind, valueType }) => isListKind(kind) && valueType !== undefined,
  write: (value, control) =>
    writeAll(
      control,
      toList(value).map((member, index) => [rowOf(control, index), member]),
    ),
  async read(entries, control) {
    const members: unknown[] = [];
    for (const index of filledRows(entries, control.name)) {
      const row = rowOf(control, index);
      if (!entry(entries, `${control.name}.remove-${index}`))
        members.push(await widgetFor(row).read(entries, row));
    }
    return members;
  },
  async render(entries, control, props) {
    const filled = filledRows(entries, control.name);
    const blank = (filled.at(-1) ?? -1) + 1;
    const rendered: VNode[] = [];
    for (const index of [...filled, blank]) rendered.push(await renderRow(entries, control, index, props));
    return (
      <Enhanced by="rows" options={{ name: control.name, next: blank + 1, placeholder: NEW_ROW }}>
        <FieldGroup {...props}>
          <input type="hidden" name={control.name} value="" />
          <div class="part-rows">{rendered}</div>
          <template>{await renderRow({}, control, NEW_ROW, props)}</template>
        </FieldGroup>
      </Enhanced>
    );
  },
};

const dict: Widget = {
  name: 'dict',
  fits: ({ kind, valueType }) => kind === 'Dict' && valueType !== undefined,
  write: (stored, control) =>
    rows.write(
      Object.entries(isObject(stored) ? stored : {}).map(([key, value]) => ({ key, value })),
      asPairs(control),
    ),
  async read(entries, control) {
    const pairs = new Map<string, unknown>();
    for (const pair of toList(await rows.read(entries, asPairs(control))).filter(isObject)) {
      const key = String(pair.key ?? '');
      if (key === '') throw new Fault('ConstraintNotSatisfied', { reason: msg('Each row needs a key.') });
      if (pairs.has(key)) throw new Fault('NotUnique', { value: quote(key) });
      pairs.set(key, pair.value);
    }
    return Object.fromEntries(pairs);
  },
  render: (entries, control, props) => rows.render(entries, asPairs(control), props),
};

export const partWidgets: readonly Widget[] = [object, rows, dict];

function asPairs(control: Control): Control {
  const { keyType = { kind: 'TextLine' }, valueType = { kind: 'JSON' } } = control.field;
  const fields = {
    key: { ...keyType, title: keyType.title || msg('Key') },
    value: { ...valueType, title: valueType.title || msg('Value') },
  };
  return { ...control, field: { kind: 'List', valueType: { kind: 'Object', fields } } };
}

function partsOf(control: Control): [key: string, part: Control][] {
  return Object.entries(control.field.fields ?? {}).map(([key, field]) => [key, partOf(control, key, field)]);
}

function rowOf(control: Control, index: number | string): Control {
  return partOf(control, index, control.field.valueType ?? { kind: 'JSON' });
}

function partOf(control: Control, key: number | string, field: Field): Control {
  return { ...control, name: `${control.name}.${key}`, field };
}

async function writeAll(
  { name }: Control,
  parts: readonly (readonly [Control, unknown])[],
): Promise<Entries> {
  const entries = { [name]: [''] };
  for (const [part, value] of parts) Object.assign(entries, await widgetFor(part).write(value ?? null, part));
  return entries;
}

function isBlank(entries: Entries, name: string): boolean {
  return !Object.values(entriesOfField(entries, name)).some((values) => values.some(Boolean));
}

function filledRows(entries: Entries, name: string): number[] {
  const indexes = Object.entries(entriesOfField(entries, name))
    .filter(([, values]) => values.some(Boolean))
    .flatMap(([key]) => /^\.(\d{1,6})(?:\.|$)/.exec(key.slice(name.length))?.[1] ?? []);
  return [...new Set(indexes.map(Number))].sort((a, b) => a - b);
}

/** No part is marked as required, or a browser would refuse to send the blank row. */
async function renderParts(entries: Entries, control: Control): Promise<ComponentChildren> {
  const { t } = control.call;
  const rendered: VNode[] = [];
  for (const [key, part] of partsOf(control)) {
    const { title, description } = part.field;
    const props = { name: part.name, label: t(title || key), hint: description && t(description) };
    rendered.push(<Fragment key={key}>{await widgetFor(part).render(entries, part, props)}</Fragment>);
  }
  return rendered;
}

async function renderRow(
  entries: Entries,
  control: Control,
  index: number | string,
  { label }: FieldProps,
): Promise<VNode> {
  const row = rowOf(control, index);
  const remove = `${control.name}.remove-${index}`;
  return (
    <div key={index} class="parts">
      {widgetFor(row) === object
        ? await renderParts(entries, row)
        : await widgetFor(row).render(entries, row, { name: row.name, label })}
      {!isBlank(entries, row.name) && (
        <label class="option remove-row">
          <input type="checkbox" name={remove} checked={entry(entries, remove) !== ''} />
          {control.call.t('Remove')}
        </label>
      )}
    </div>
  );
}
