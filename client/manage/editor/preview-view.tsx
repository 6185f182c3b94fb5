import type { Node } from '@tiptap/pm/model';
import type { NodeView } from '@tiptap/pm/view';
import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type JsonObject, toList } from '../../../src/kernel/json.ts';
import { create, setAttributes } from '../../shared/dom.ts';
import { api } from '../api.ts';
import { Icon } from '../pickers/icon-button.tsx';
import { t } from '../t.ts';
import { blocksOf, objectOf, textOf } from './format/model.ts';
import { fromDocument } from './format/page-out.ts';
import { describe } from './kinds.ts';
import { classesOf } from './schema/attributes.ts';
import { dataOf, originOf, typeOf } from './schema/places.ts';
import type { Session } from './session.ts';

interface Props {
  readonly session: Session;
  readonly node: Node;
}

const PAUSE = 250;

/** A block that isn't typed in place, as the server renders it. */
export function previewView(session: Session, first: Node, getPos: () => number | undefined): NodeView {
  const dom = create('div', { role: 'group' });
  let node = first;
  let drawn: unknown[] = [];
  const draw = (): void => {
    const id = originOf(node)?.id ?? '';
    const inputs = [node, session.uploads.get(id), typeOf(node) === 'toc' && session.editor.state.doc];
    if (inputs.every((input, index) => input === drawn[index])) return;
    drawn = inputs;
    const selected = dom.classList.contains('ProseMirror-selectednode') ? ' ProseMirror-selectednode' : '';
    setAttributes(dom, {
      class: `editor-widget ${classesOf(dataOf(node))}${selected}`,
      'aria-label': describe(node).label,
    });
    render(<Preview session={session} node={node} />, dom);
  };
  const stop = session.listen(draw);
  dom.addEventListener('click', ({ shiftKey }) => {
    const pos = getPos();
    if (shiftKey || pos === undefined) return;
    session.editor.commands.setNodeSelection(pos);
    session.showSettings(originOf(node)?.id);
  });
  draw();

  return {
    dom,
    update(next) {
      if (next.type !== node.type || originOf(next)?.id !== originOf(node)?.id) return false;
      node = next;
      draw();
      return true;
    },
    ignoreMutation: ({ type }) => type !== 'selection',
    destroy() {
      stop();
      render(null, dom);
    },
  };
}

function Preview({ session, node }: Props): VNode {
  const { html, error } = usePreview(session, node);
  const upload = session.uploads.get(originOf(node)?.id ?? '');
  const { label, icon } = describe(node);
  const data = dataOf(node);
  const problem = upload?.error ?? error;
  if (html && !upload) {
    return (
      <>
        <div class={classesOf(data)} inert dangerouslySetInnerHTML={{ __html: html }} />
        {data['@type'] === 'image' && !textOf(data.alt) && (
          <span class="badge warning">{t('No alt text')}</span>
        )}
      </>
    );
  }
  return (
    <div class="editor-placeholder">
      <Icon name={icon} />
      <strong>{label}</strong>
      {problem && <span role="alert">{problem}</span>}
      {!problem && upload && <progress value={upload.share} aria-label={t('Upload')} />}
      {!problem && !upload && <span>{html === undefined ? t('Loading…') : whyEmpty(session, node)}</span>}
    </div>
  );
}

function whyEmpty(session: Session, node: Node): string {
  if (describe(node).icon === 'puzzle') return t("This block can't be edited here. It is kept as it is.");
  if (listsNewPage(session, dataOf(node))) return t("It lists this page's own items until you add criteria.");
  if (typeOf(node) === 'toc') return t('It lists the headings, once the page has some.');
  return t('There is nothing to show yet. Open its settings.');
}

/** The server would take the container for the page. */
function listsNewPage({ setting }: Session, data: JsonObject): boolean {
  return (
    setting.isAdding && data['@type'] === 'listing' && toList(objectOf(data.querystring).query).length === 0
  );
}

function usePreview(session: Session, node: Node): { html?: string; error?: string } {
  const [answer, setAnswer] = useState<{ html?: string; error?: string }>({});
  const data = dataOf(node);
  const blocks = { ...(data['@type'] === 'toc' && headingsOf(session)), preview: data };
  const body = { id: 'preview', blocks, blocks_layout: { items: Object.keys(blocks) } };

  useEffect(() => {
    const abort = new AbortController();
    const url = `${session.setting.context}/@@block-preview`;
    const ask = async (): Promise<void> => {
      try {
        const { html } = await api<{ html: string }>(url, { method: 'POST', body, signal: abort.signal });
        setAnswer({ html: listsNewPage(session, data) ? '' : harmless(html) });
      } catch {
        if (!abort.signal.aborted)
          setAnswer({ error: t("The preview couldn't be loaded. The block is kept.") });
      }
    };
    const timer = setTimeout(ask, answer.html ? PAUSE : 0);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [JSON.stringify(body)]);
  return answer;
}

function headingsOf({ editor }: Session): JsonObject {
  const content = editor.getJSON().content.filter(({ type }) => type === 'heading');
  return Object.fromEntries(
    blocksOf(fromDocument({ content }, {})).map(([, block], index) => [`h${index}`, block]),
  );
}

/** A preview stands inside the form, which must not send its controls or meet its ids. */
function harmless(html: string): string {
  const template = create('template');
  template.innerHTML = html;
  const block = template.content.firstElementChild;
  for (const form of block?.querySelectorAll('form') ?? []) {
    form.replaceWith(create('div', { class: form.className }, ...form.childNodes));
  }
  for (const element of block?.querySelectorAll('[id], [name], button') ?? []) {
    setAttributes(element, {
      id: undefined,
      name: undefined,
      ...(element.matches('button') && { type: 'button' }),
    });
  }
  return block?.innerHTML ?? '';
}
