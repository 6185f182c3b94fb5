import type { Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { NodeSelection, Selection } from '@tiptap/pm/state';
import type { NodeView } from '@tiptap/pm/view';
import { create } from '../../shared/dom.ts';
import { moveBlock } from './arrange.ts';
import { describe } from './kinds.ts';
import { classesOf } from './schema/attributes.ts';
import { dataOf, typeOf } from './schema/places.ts';

/** The form's own title or description, with its label and its errors. */
export interface PageField {
  readonly box: HTMLElement;
  readonly input: HTMLTextAreaElement;
  /** Where it stands while the page has no block for it. */
  readonly home: Comment;
  readonly initial: string;
}

export type PageFields = ReadonlyMap<string, PageField>;

export function findPageFields(form: HTMLFormElement): PageFields {
  const fields = new Map<string, PageField>();
  for (const name of ['title', 'description']) {
    const control = form.querySelector<HTMLInputElement>(
      `.field > :is(input[type="text"], textarea)[name="${name}"]`,
    );
    const box = control?.parentElement;
    if (!control || !box || control.closest('[hidden], [disabled]')) continue;
    const home = document.createComment(name);
    box.before(home);
    const input = control instanceof HTMLTextAreaElement ? control : wrapping(control);
    input.placeholder = box.querySelector('label')?.textContent ?? '';
    fields.set(name, { box, input, home, initial: input.value });
  }
  return fields;
}

/** The field itself moves into its block, so the form sends it and its errors are shown as ever. */
export function fieldView(
  editor: Editor,
  fields: PageFields,
  first: Node,
  getPos: () => number | undefined,
): NodeView {
  const dom = create('div', { class: `editor-field ${classesOf(dataOf(first))}` });
  const field = fields.get(typeOf(first));
  if (!field) {
    dom.append(create('p', { class: 'discreet' }, describe(first).label));
    return { dom };
  }

  const { box, input, home } = field;
  const listening = new AbortController();
  const { signal } = listening;
  const sizing = new ResizeObserver(() => requestAnimationFrame(() => fit(input)));
  let node = first;
  const select = (text: string | null = node.attrs.text): void => {
    const pos = getPos();
    if (pos === undefined) return;
    const { tr } = editor.state;
    if (text !== node.attrs.text) tr.setNodeMarkup(pos, null, { ...node.attrs, text });
    editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, pos)));
  };

  dom.append(box);
  sizing.observe(dom);
  editor.view.dom.addEventListener('focus', () => stepAside(editor, getPos()), { signal });
  input.addEventListener('focus', () => select(), { signal });
  input.addEventListener('keydown', (event) => onKey(editor, input, event), { signal });
  input.addEventListener(
    'input',
    (event) => {
      if (event.isTrusted) select(input.value);
      fit(input);
    },
    { signal },
  );

  return {
    dom,
    update(next) {
      if (next.type !== node.type || typeOf(next) !== typeOf(node)) return false;
      const text = next.attrs.text ?? field.initial;
      const isUndone = next.attrs.text !== node.attrs.text && text !== input.value;
      node = next;
      if (isUndone) {
        input.value = text;
        input.dispatchEvent(new Event('input', { bubbles: true }));
      }
      return true;
    },
    selectNode() {
      // The arrow keys have brought the selection here.
      if (editor.view.hasFocus()) queueMicrotask(() => input.focus());
    },
    stopEvent: ({ type }) => !type.startsWith('drag') && type !== 'drop',
    ignoreMutation: () => true,
    destroy() {
      listening.abort();
      sizing.disconnect();
      if (dom.contains(box)) home.after(box);
    },
  };
}

/** A long title must wrap, as it does on the page, and still be one line of text. */
function wrapping(line: HTMLInputElement): HTMLTextAreaElement {
  const area = create('textarea', { rows: 1 });
  for (const { name, value } of line.attributes)
    if (name !== 'type' && name !== 'value') area.setAttribute(name, value);
  area.value = line.value;
  area.addEventListener(
    'keydown',
    (event) => event.key === 'Enter' && !event.isComposing && event.preventDefault(),
  );
  area.addEventListener('input', () => {
    if (area.value.includes('\n')) area.value = area.value.trim().replace(/\s*\n\s*/g, ' ');
  });
  const hadFocus = document.activeElement === line;
  line.replaceWith(area);
  if (hadFocus) area.focus();
  return area;
}

function fit(input: HTMLTextAreaElement): void {
  input.style.height = '0';
  input.style.height = `${input.scrollHeight}px`;
}

function onKey(editor: Editor, input: HTMLTextAreaElement, event: KeyboardEvent): void {
  const { key, shiftKey, isComposing } = event;
  const hasModifier = event.ctrlKey || event.metaKey;
  const letter = hasModifier ? key.toLowerCase() : '';
  if (isComposing) return;

  if (letter === 'y' || (letter === 'z' && shiftKey)) editor.commands.redo();
  else if (letter === 'z') editor.commands.undo();
  else if (hasModifier && shiftKey && /^Arrow(?:Up|Down)$/.test(key))
    moveBlock(editor, key === 'ArrowUp' ? -1 : 1);
  else if (key === 'Enter' && !shiftKey) leave(editor, 1);
  else if (key === 'ArrowDown' && input.selectionStart === input.value.length) leave(editor, 1);
  else if (key === 'ArrowUp' && input.selectionEnd === 0) leave(editor, -1);
  else return;
  event.preventDefault();
}

/** When Tab brings the focus to the document, typing must not replace the field that is selected in it. */
function stepAside({ view }: Editor, pos: number | undefined): void {
  const { selection, tr } = view.state;
  const isSelected = selection instanceof NodeSelection && selection.from === pos;
  const text = isSelected && Selection.findFrom(selection.$to, 1, true);
  if (text) view.dispatch(tr.setSelection(text));
}

function leave({ view }: Editor, direction: -1 | 1): void {
  const { state } = view;
  const next = Selection.findFrom(direction < 0 ? state.selection.$from : state.selection.$to, direction);
  if (!next) return;
  view.focus();
  view.dispatch(view.state.tr.setSelection(next).scrollIntoView());
}
