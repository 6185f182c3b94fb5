import { create, idOf, setAttributes } from '../../shared/dom.ts';
import { t } from '../t.ts';
import { htmlToPage } from './format/html-in.ts';
import { pageToHtml } from './format/html-out.ts';
import type { HtmlNode } from './format/html-tree.ts';
import { openEditor } from './open-editor.tsx';

/** Takes over from the text area that src/web/forms/widgets/rich-text.tsx has written, which stays as the source. */
export function editRichText(field: HTMLElement): (() => void) | undefined {
  const area = field.querySelector('textarea');
  const label = field.querySelector('label');
  if (!area || !label || field.closest('[disabled]')) return undefined;

  const frame = create('div', { class: 'editor-boxed' });
  const toggle = create('button', { type: 'button', class: 'small editor-source' }, t('HTML source'));
  const focusEditor = (): void => frame.querySelector<HTMLElement>('.editor-page')?.focus();
  const { id } = area;
  const names = { id, 'aria-labelledby': idOf(label) };
  let close: (() => void) | undefined;
  const show = (asSource: boolean): void => {
    close?.();
    // The label and the list of errors lead to whichever is shown.
    setAttributes(area, { id: asSource ? id : undefined });
    close = asSource ? undefined : editHtml(frame, area, names, field.dataset.context ?? '');
    [frame.hidden, area.hidden] = [asSource, !asSource];
    toggle.setAttribute('aria-pressed', String(asSource));
  };

  area.after(frame, toggle);
  toggle.addEventListener('click', () => show(area.hidden === true));
  label.addEventListener('click', focusEditor);
  const hadFocus = document.activeElement === area;
  show(false);
  if (hadFocus) focusEditor();
  return () => close?.();
}

function editHtml(
  frame: HTMLElement,
  area: HTMLTextAreaElement,
  names: Readonly<Record<string, string>>,
  context: string,
): () => void {
  const opened = area.value;
  const template = create('template');
  template.innerHTML = opened;
  const page = htmlToPage(treeOf(template.content));
  const notes = area.getAttribute('aria-describedby');
  return openEditor(frame, {
    page,
    attributes: { ...names, ...(notes && { 'aria-describedby': notes }) },
    context,
    isAdding: area.form?.action.includes('/++add++') ?? false,
    isRichText: true,
    onChange(changed) {
      const html = changed === page ? opened : pageToHtml(changed, page);
      if (html === area.value) return;
      area.value = html;
      area.dispatchEvent(new Event('input', { bubbles: true }));
    },
  });
}

function treeOf(parent: Node): HtmlNode[] {
  return [...parent.childNodes].flatMap((node): HtmlNode[] => {
    if (node instanceof Text) return [node.data];
    if (!(node instanceof Element)) return [];
    const attributes = Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value]));
    return [{ tag: node.localName, attributes, children: treeOf(node) }];
  });
}
