import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';
import { blocksOf } from './format/model.ts';
import { openEditor } from './open-editor.tsx';
import { findPageFields } from './page-fields.ts';

/** Takes over from the controls that src/web/forms/widgets/blocks.tsx has written. */
export function editBlocks(field: HTMLElement): (() => void) | undefined {
  const form = field.closest('form');
  const blocks = field.querySelector<HTMLInputElement>('[name="blocks"]');
  const layout = form?.querySelector<HTMLInputElement>('[name="blocks_layout"]');
  const plain = field.querySelector<HTMLFieldSetElement>('.plain-blocks');
  if (!form || !blocks || !layout || !plain || field.closest('[disabled]')) return undefined;
  // What has been typed while the editor was on its way is safe only where it is.
  if ([...plain.querySelectorAll('textarea')].some((area) => area.value !== area.defaultValue))
    return undefined;

  const opened = { blocks: blocks.value, layout: layout.value };
  const page = { blocks: JSON.parse(opened.blocks), blocks_layout: JSON.parse(opened.layout) };
  const focused = document.activeElement;
  const fields = findPageFields(form);
  const title = fields.get('title');
  // The page comes first, and the type's other fields follow it.
  if (title?.box.parentElement === field.parentElement) {
    if (blocksOf(page).some(([, block]) => block['@type'] === 'title')) title.home.after(field);
    else {
      title.box.classList.add('editor-title');
      title.box.after(field);
      title.input.addEventListener('keydown', ({ key }) => {
        if (key === 'Enter') field.querySelector<HTMLElement>('.editor-page')?.focus();
      });
    }
  }

  const frame = create('div');
  field.append(frame);
  const close = openEditor(frame, {
    page,
    fields,
    attributes: { 'aria-label': t('Page content') },
    context: field.dataset.context ?? '',
    isAdding: 'adding' in field.dataset,
    isRichText: false,
    onChange(changed) {
      const isEdited = changed !== page;
      const text = isEdited ? JSON.stringify(changed.blocks) : opened.blocks;
      // Indented, the layout counts as changed too. After a conflict it is then saved with the blocks that it names.
      const order = isEdited ? JSON.stringify(changed.blocks_layout, null, 1) : opened.layout;
      if (text === blocks.value && order === layout.value) return;
      [blocks.value, layout.value, plain.disabled] = [text, order, isEdited];
      blocks.dispatchEvent(new Event('input', { bubbles: true }));
    },
  });
  plain.hidden = true;

  const isIdle = !focused?.matches('a, button, input, select, textarea, .error-summary');
  // Moving a field takes the focus from it.
  const wasInField = [...fields.values()].find(({ input }) => input.id === focused?.id);
  (wasInField ?? (isIdle && title?.input.value === '' ? title : undefined))?.input.focus();
  return close;
}
