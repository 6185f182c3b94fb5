import type { ComponentChildren, VNode } from 'preact';

/** All text has been translated. */
export interface FieldProps {
  readonly name: string;
  readonly label: string;
  /** `field-` and the name, unless given. Two forms on one page need their own. */
  readonly id?: string;
  readonly hint?: string;
  readonly error?: string;
  readonly required?: boolean;
}

interface ControlAttributes {
  readonly id: string;
  readonly name: string;
  readonly required: boolean | undefined;
  readonly 'aria-invalid': true | undefined;
  readonly 'aria-describedby': string | undefined;
}

export function controlId({ name, id }: Pick<FieldProps, 'name' | 'id'>): string {
  return id ?? `field-${name}`;
}

/** What ties an input to its label, its hint and its error. */
export function controlAttributes(field: FieldProps): ControlAttributes {
  const id = controlId(field);
  const notes = [field.hint && `${id}-hint`, field.error && `${id}-error`].filter(Boolean).join(' ');
  return {
    id,
    name: field.name,
    required: field.required,
    'aria-invalid': field.error ? true : undefined,
    'aria-describedby': notes || undefined,
  };
}

/** One control with its label. */
export function FormField({ children, ...field }: FieldProps & { children: ComponentChildren }): VNode {
  return (
    <div class={field.error ? 'field error' : 'field'} data-fieldname={field.name}>
      <label for={controlId(field)}>
        <Caption {...field} />
      </label>
      <FieldNotes {...field} />
      {children}
    </div>
  );
}

/** Several controls that make one value, such as radio buttons. */
export function FieldGroup({ children, ...field }: FieldProps & { children: ComponentChildren }): VNode {
  const { id, 'aria-describedby': notes } = controlAttributes(field);
  return (
    <fieldset
      id={id}
      class={field.error ? 'field error' : 'field'}
      data-fieldname={field.name}
      aria-describedby={notes}
    >
      <legend>
        <Caption {...field} />
      </legend>
      <FieldNotes {...field} />
      {children}
    </fieldset>
  );
}

export function FieldNotes(field: FieldProps): VNode {
  const id = controlId(field);
  return (
    <>
      {field.hint && (
        <p id={`${id}-hint`} class="formHelp">
          {field.hint}
        </p>
      )}
      {field.error && (
        <p id={`${id}-error`} class="fieldErrorBox">
          {field.error}
        </p>
      )}
    </>
  );
}

/** Screen readers learn from the control that it is required. */
function Caption({ label, required }: FieldProps): VNode {
  return (
    <>
      {label}
      {required && <span class="required-mark" aria-hidden="true" />}
    </>
  );
}
