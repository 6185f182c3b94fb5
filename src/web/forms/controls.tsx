import type { ComponentChildren, VNode } from 'preact';
import type { Translator } from '../../kernel/translator.ts';
import { controlAttributes, controlId, FieldNotes, type FieldProps, FormField } from './field.tsx';

export interface Option {
  readonly value: string;
  readonly label: string;
}

interface InputProps extends FieldProps {
  readonly value?: string;
  readonly type?:
    | 'text'
    | 'email'
    | 'password'
    | 'url'
    | 'number'
    | 'date'
    | 'time'
    | 'datetime-local'
    | 'search';
  readonly autocomplete?: string;
}

export function TextInput({ value, type = 'text', autocomplete, ...field }: InputProps): VNode {
  return (
    <FormField {...field}>
      <input {...controlAttributes(field)} type={type as 'text'} value={value} autocomplete={autocomplete} />
    </FormField>
  );
}

export function TextArea({
  value,
  rows = 5,
  placeholder,
  ...field
}: FieldProps & { value?: string; rows?: number; placeholder?: string }): VNode {
  // A parser drops the first line break after the tag.
  const text = value?.startsWith('\n') ? `\n${value}` : value;
  return (
    <FormField {...field}>
      <textarea {...controlAttributes(field)} rows={rows} placeholder={placeholder} value={text} />
    </FormField>
  );
}

export function Select({
  value,
  options,
  ...field
}: FieldProps & { value?: string; options: readonly Option[] }): VNode {
  return (
    <FormField {...field}>
      <select {...controlAttributes(field)}>
        {options.map((option) => (
          <option key={option.value} value={option.value} selected={option.value === value}>
            {option.label}
          </option>
        ))}
      </select>
    </FormField>
  );
}

export function Checkbox({ checked, ...field }: FieldProps & { checked?: boolean }): VNode {
  return (
    <div class={field.error ? 'field error' : 'field'} data-fieldname={field.name}>
      <div class="option">
        <input {...controlAttributes(field)} type="checkbox" checked={checked} />
        <label for={controlId(field)}>{field.label}</label>
      </div>
      <FieldNotes {...field} />
    </div>
  );
}

/** The row of buttons. The first is the one that Enter presses. */
export function FormControls({ children }: { children: ComponentChildren }): VNode {
  return <div class="formControls">{children}</div>;
}

export interface FormFault {
  readonly text: string;
  /** Absent where the fault is the whole form's. */
  readonly field?: Pick<FieldProps, 'name' | 'id' | 'label'>;
}

/** Stands above a form that was refused, and leads to each field that is wrong. */
export function ErrorSummary({ t, faults }: { t: Translator; faults: readonly FormFault[] }): VNode | null {
  const [first] = faults;
  if (!first) return null;
  return (
    <div class="portalMessage error error-summary" role="alert" tabindex={-1} autofocus>
      {faults.length === 1 && !first.field ? (
        first.text
      ) : (
        <>
          <strong>{t('Please correct the following.')}</strong>
          <ul>
            {faults.map(({ text, field }) => (
              <li key={text}>
                {field ? <a href={`#${controlId(field)}`}>{`${field.label}: ${text}`}</a> : text}
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
