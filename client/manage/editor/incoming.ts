import { Plugin, Selection } from '@tiptap/pm/state';
import { cleanPaste } from './clean-paste.ts';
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
