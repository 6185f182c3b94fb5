import { NodeSelection } from '@tiptap/pm/state';
import type { EditorView } from '@tiptap/pm/view';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { isEmptyLine } from '../arrange.ts';
import { allBlocks, type Place } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { openBlockMenu } from './slash-menu.tsx';

/** Beside the block under the pointer. The block bar does the same for the keyboard and for touch. */
export function Handle({ session: { editor } }: { session: Session }): VNode | null {
  const { view } = editor;
  const [spot, setSpot] = useState<{ top: number } | undefined>(undefined);
  useEffect(() => {
    const frame = view.dom.closest<HTMLElement>('.editor');
    const follow = ({ clientY: y, buttons, target }: MouseEvent): void => {
      if (buttons || !frame || (target instanceof Element && target.closest('.editor-chrome'))) return;
      const box = blockAt(view, y)?.box;
      setSpot(box && { top: box.top - frame.getBoundingClientRect().top + box.inset });
    };
    const hide = (): void => setSpot(undefined);
    const listening = new AbortController();
    frame?.addEventListener('mousemove', follow, listening);
    for (const type of ['mouseleave', 'keydown']) frame?.addEventListener(type, hide, listening);
    return () => listening.abort();
  }, []);
  if (!spot) return null;

  /** The page may have scrolled or changed since, so it is the block that is beside the handle now. */
  const select = ({ currentTarget }: Event): Place | undefined => {
    const { top, height } = (currentTarget as HTMLElement).getBoundingClientRect();
    const place = blockAt(view, top + height / 2);
    if (place) editor.commands.setNodeSelection(place.pos);
    return place;
  };
  const add = (event: Event): void => {
    const place = select(event);
    if (place && isEmptyLine(place.node)) editor.commands.setTextSelection(place.pos + 1);
    openBlockMenu(editor);
  };
  const drag = (event: DragEvent): void => {
    const place = select(event);
    if (!place || !event.dataTransfer) return;
    const node = NodeSelection.create(view.state.doc, place.pos);
    const dragging = { slice: node.content(), move: true, node };
    view.dragging = dragging;
    event.dataTransfer.setData('text/plain', place.node.textContent || ' ');
    event.dataTransfer.setDragImage(view.nodeDOM(place.pos) as Element, 0, 0);
  };
  const endDrag = (): void => {
    view.dragging = null;
  };

  return (
    <div class="editor-handle" style={{ top: `${spot.top}px` }} aria-hidden="true">
      <button type="button" tabIndex={-1} title={t('Add a block')} onClick={add}>
        <Icon name="plus" />
      </button>
      {/* biome-ignore lint/a11y: Firefox can't drag a button, and Escape selects a block by keyboard. */}
      <span
        draggable
        title={t('Drag to move, or click to select')}
        onDragStart={drag}
        onDragEnd={endDrag}
        onClick={(event) => select(event) && view.focus()}
      >
        <Icon name="grip-vertical" />
      </span>
    </div>
  );
}

/** The innermost block at this height, leaving out those that stand side by side in a grid. */
function blockAt(view: EditorView, y: number): (Place & { box: { top: number; inset: number } }) | undefined {
  for (const place of allBlocks(view.state.doc).reverse()) {
    const element = view.nodeDOM(place.pos);
    if (!(element instanceof HTMLElement) || element.parentElement?.dataset.pleach === 'column') continue;
    const { top, bottom } = element.getBoundingClientRect();
    const inset = Number.parseFloat(getComputedStyle(element).paddingTop);
    if (y >= top && y <= bottom) return { ...place, box: { top, inset } };
  }
  return undefined;
}
