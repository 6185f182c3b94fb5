import { Editor, Extension } from '@tiptap/core';
import { Focus, Placeholder } from '@tiptap/extensions';
import type { Node } from '@tiptap/pm/model';
import type { NodeView } from '@tiptap/pm/view';
import { render } from 'preact';
import type { JsonObject } from '../../../src/kernel/json.ts';
import { create } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { t } from '../t.ts';
import { Chrome } from './chrome/chrome.tsx';
import { objectOf, textOf } from './format/model.ts';
import { toDocument } from './format/page-in.ts';
import { fromDocument } from './format/page-out.ts';
import { incomingPlugin } from './incoming.ts';
import { keys } from './keys.ts';
import { uidIn } from './links.tsx';
import { fieldView, type PageFields } from './page-fields.ts';
import { previewView } from './preview-view.tsx';
import { pageSchema } from './schema/blocks.ts';
import { Session, type Setting } from './session.ts';

interface Options extends Setting {
  readonly page: JsonObject;
  /** Its name, and its notes, for assistive technology. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly fields?: PageFields;
  /** Gets the very `page` that was opened whenever the document says no more than that. */
  onChange(page: JsonObject): void;
}

/** Shows an editor in `frame`, and gives what takes it away. */
export function openEditor(frame: HTMLElement, options: Options): () => void {
  const { page, attributes, fields = new Map(), onChange } = options;
  const [canvas, chrome] = [create('div'), create('div', { class: 'editor-chrome' })];
  frame.classList.add('editor');
  frame.append(canvas, chrome);

  const editor: Editor = new Editor({
    element: null,
    content: toDocument(page),
    injectCSS: false,
    extensions: [
      ...pageSchema,
      keys(() => session),
      Extension.create({ name: 'incoming', addProseMirrorPlugins: () => [incomingPlugin(() => session)] }),
      Focus.configure({ className: 'has-caret', mode: 'deepest' }),
      Placeholder.configure({
        includeChildren: true,
        showOnlyCurrent: false,
        placeholder: ({ node }) => promptFor(node),
      }),
    ],
    editorProps: {
      attributes: { ...attributes, role: 'textbox', 'aria-multiline': 'true', class: 'editor-page' },
      scrollMargin: 96,
      scrollThreshold: 96,
    },
    onUpdate: () => onChange(fromDocument(editor.getJSON(), page)),
  });
  const session = new Session(editor, options);
  editor.mount(canvas);
  editor.view.setProps({
    nodeViews: {
      widget: (node, _view, getPos) => previewView(session, node, getPos),
      field: (node, _view, getPos) => fieldView(editor, fields, node, getPos),
      inlineElement: inlineView,
    },
  });
  render(<Chrome session={session} />, chrome);

  return () => {
    render(null, chrome);
    editor.destroy();
    frame.replaceChildren();
  };
}

function promptFor({ type }: Node): string {
  if (type.name === 'panelTitle') return t('Title of the panel');
  if (type.name === 'heading') return t('Heading');
  return type.name === 'paragraph' ? t('Write, or type / to add a block') : '';
}

/** An image of the site is shown as one. Anything else is a chip with its name. */
function inlineView(node: Node): NodeView {
  const { type, attributes } = objectOf(node.attrs.element);
  const { src, alt, class: classes } = objectOf(attributes);
  const uid = type === 'img' && uidIn(textOf(src));
  if (!uid) return { dom: create('span', { class: 'editor-chip' }, textOf(alt) || textOf(type)) };
  const url = `${settings().portalUrl}/resolveuid/${uid}${textOf(src).split(uid)[1] || '/@@images/image'}`;
  const [side] = /image-(?:left|right)/.exec(textOf(classes)) ?? [];
  return { dom: create('img', { src: url, alt: textOf(alt), class: side }) };
}
