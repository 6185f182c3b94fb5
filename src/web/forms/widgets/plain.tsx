import { msg } from '../../../kernel/translator.ts';
import { SCALAR_CONVERTERS } from '../../../schema/convert-scalar.ts';
import { Fault } from '../../../schema/fault.ts';
import type { FieldKind } from '../../../schema/field.ts';
import { textOf } from '../../page.ts';
import { Checkbox, TextArea, TextInput } from '../controls.tsx';
import { entry } from '../entries.ts';
import type { Widget } from '../widget.ts';

type InputType = Parameters<typeof TextInput>[0]['type'];

const NOT_JSON = msg('This is not valid JSON.');

export const LINES: Partial<Record<FieldKind, InputType>> = {
  TextLine: 'text',
  ASCIILine: 'text',
  BytesLine: 'text',
  Id: 'text',
  DottedName: 'text',
  URI: 'url',
  Email: 'email',
  Int: 'number',
  Float: 'text',
  Decimal: 'text',
  Date: 'date',
  Time: 'time',
};

export const asText: Pick<Widget, 'write' | 'read'> = {
  write: (value, { name }) => ({ [name]: [String(value ?? '')] }),
  read: (entries, { name }) => entry(entries, name) || null,
};

/** For whatever has no better widget, so it comes first. */
export const jsonWidget: Widget = {
  name: 'json',
  fits: () => true,
  write: (value, { name }) => ({
    [name]: [value === null || value === undefined ? '' : JSON.stringify(value)],
  }),
  read(entries, { name }) {
    try {
      return JSON.parse(entry(entries, name).trim() || 'null');
    } catch {
      throw new Fault('ConstraintNotSatisfied', { reason: NOT_JSON });
    }
  },
  render: (entries, { name }, props) => <TextArea {...props} value={entry(entries, name)} />,
};

export const plainWidgets: readonly Widget[] = [
  jsonWidget,
  {
    name: 'line',
    fits: ({ kind }) => kind in LINES,
    ...asText,
    render: (entries, { name, field }, props) => (
      <TextInput
        {...props}
        type={LINES[field.kind]}
        autocomplete={textOf(field.widgetOptions?.autocomplete) || undefined}
        value={entry(entries, name)}
      />
    ),
  },
  {
    name: 'textarea',
    fits: ({ kind }) => ['Text', 'SourceText', 'ASCII', 'Bytes'].includes(kind),
    serves: ({ kind }) => kind in SCALAR_CONVERTERS,
    ...asText,
    render: (entries, { name, field }, props) => (
      <TextArea
        {...props}
        rows={Number(field.widgetOptions?.rows) || (field.kind === 'Text' ? 3 : 12)}
        value={entry(entries, name)}
      />
    ),
  },
  {
    name: 'password',
    fits: ({ kind }) => kind === 'Password',
    ...asText,
    // A secret never reaches a page. Left empty, it stays as it is.
    write: (_value, { name }) => ({ [name]: [''] }),
    render: (_entries, _control, props) => (
      <TextInput {...props} type="password" autocomplete="new-password" />
    ),
  },
  {
    name: 'checkbox',
    fits: ({ kind }) => kind === 'Bool',
    serves: ({ kind }) => kind === 'Bool',
    write: (value, { name }) => ({ [name]: [value ? 'on' : ''] }),
    read: (entries, { name }) => entry(entries, name) !== '',
    render: (entries, { name }, props) => (
      <>
        <input type="hidden" name={name} value="" />
        <Checkbox {...props} required={false} checked={entry(entries, name) !== ''} />
      </>
    ),
  },
];
