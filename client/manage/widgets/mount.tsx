import { type ComponentChildren, render, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { create } from '../../shared/dom.ts';

/** What a widget takes over from the plain controls that it replaces. */
export interface PlainField {
  readonly form: HTMLFormElement;
  readonly name: string;
  readonly label: string;
  /** Of the plain control, where there was just one. */
  readonly value: string;
  /** For the control that takes its place. */
  readonly attributes: {
    readonly id: string;
    readonly 'aria-labelledby': string;
    readonly 'aria-describedby'?: string;
    readonly 'aria-invalid'?: true;
  };
}

/** Keeps a field's label, hint and error, and puts `view` in the place of its controls. */
export function replaceControls(wrapper: HTMLElement, view: (field: PlainField) => ComponentChildren): void {
  const field = wrapper.matches('.field') ? wrapper : wrapper.querySelector<HTMLElement>('.field');
  const caption = field?.querySelector(':scope > :is(label, legend)');
  const form = wrapper.closest('form');
  if (!field || !caption || !form) return;

  const control = field.querySelector<HTMLInputElement>('[id][name]');
  const hadFocus = field.contains(document.activeElement);
  const id = control?.id ?? `${field.id}-control`;
  caption.id = `${id}-label`;
  const plain: PlainField = {
    form,
    name: field.dataset.fieldname ?? '',
    label: caption.textContent ?? '',
    value: control?.value ?? '',
    attributes: {
      id,
      'aria-labelledby': caption.id,
      'aria-describedby': (control ?? field).getAttribute('aria-describedby') ?? undefined,
      'aria-invalid': field.classList.contains('error') || undefined,
    },
  };
  for (const child of field.querySelectorAll(':scope > :not(label, legend, p)')) child.remove();
  render(view(plain), field.appendChild(create('div')));
  if (hadFocus) document.getElementById(plain.attributes.id)?.focus();
}

/** A widget's entries. Each change is announced to the form as typing is. */
export function Entries({ name, values }: { name: string; values: readonly string[] }): VNode {
  const first = useRef<HTMLInputElement>(null);
  const text = JSON.stringify(values);
  const announced = useRef(text);
  useLayoutEffect(() => {
    if (announced.current !== text) announceChange(first.current);
    announced.current = text;
  }, [text]);
  return (
    <>
      <input ref={first} type="hidden" name={name} value="" />
      {values.map((value, index) => (
        <input key={index} type="hidden" name={name} value={value} />
      ))}
    </>
  );
}

export function announceChange(element: Element | null): void {
  element?.dispatchEvent(new Event('input', { bubbles: true }));
}
