import { Fragment, type Node, Slice } from '@tiptap/pm/model';
import { Plugin, Selection } from '@tiptap/pm/state';
import { cleanPaste } from './clean-paste.ts';
import { typeOf } from './schema/places.ts';
import type { Session } from './session.ts';
import { insertImages, NEW_IMAGE, uploadInto } from './upload.ts';

/** What is pasted or dropped. */
export function incomingPlugin(session: () => Session): Plugin {
  return new Plugin({
    props: {
      transformPastedHTML: (html) =>
        cleanPaste(html, (id, source, alt) => {
          if (/^https?:\/\//i.test(source)) return { ...NEW_IMAGE, alt, url: source };
          const file = fileIn(source);
          if (file) void uploadInto(session(), id, file);
          return file && { ...NEW_IMAGE, alt };
        }),

      transformPasted: (slice) => (session().setting.isRichText ? forRichText(slice) : slice),

      handleDOMEvents: {
        paste(_view, event) {
          const files = [...(event.clipboardData?.files ?? [])];
          // Word and Excel add a picture of the text that was copied.
          const hasText = /\S/.test(event.clipboardData?.getData('text/plain') ?? '');
          const isText = hasText && event.clipboardData?.types.includes('text/html');
          if (files.length === 0 || isText || isInField(event)) return false;
          event.preventDefault();
          insertImages(session(), files);
          return true;
        },

        drop(view, event) {
          const files = [...(event.dataTransfer?.files ?? [])];
          if (files.length === 0 || view.dragging) return false;
          event.preventDefault();
          const spot = view.posAtCoords({ left: event.clientX, top: event.clientY });
          if (spot)
            view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(spot.pos), -1)));
          insertImages(session(), files);
          return true;
        },
      },
    },
  });
}

/** Of blocks from a page, HTML can hold the text and a few kinds. What it can't hold must not seem to be there. */
function forRichText(slice: Slice): Slice {
  const flatten = (node: Node): readonly Node[] => {
    const { name, schema } = node.type;
    if (['grid', 'column', 'accordion', 'panel'].includes(name)) return node.children.flatMap(flatten);
    if (name === 'panelTitle') return [schema.node('heading', { level: 3 }, node.content)];
    const isBlock = name === 'widget' || name === 'field';
    return !isBlock || ['image', 'separator', 'html'].includes(typeOf(node)) ? [node] : [];
  };
  const content = Fragment.from(slice.content.content.flatMap(flatten));
  return content.eq(slice.content) ? slice : Slice.maxOpen(content);
}

function isInField({ target }: Event): boolean {
  return target instanceof HTMLTextAreaElement;
}

function fileIn(url: string): File | undefined {
  const [, type, extension, data] = /^data:(image\/(\w+)[^;,]*);base64,([\w+/\s]+=*)$/.exec(url) ?? [];
  if (!data) return undefined;
  try {
    return new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], `image.${extension}`, {
      type,
    });
  } catch {
    return undefined;
  }
}
