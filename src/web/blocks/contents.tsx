import { h, type VNode } from 'preact';
import { isObject, toList } from '../../kernel/json.ts';
import { textOf } from '../page.ts';
import { anchorOf, type Block, type BlockRenderer, blocksIn, choiceOf } from './render.tsx';
import { slateText } from './slate.tsx';
import { LEVELS, renderHeadline } from './text.tsx';

interface Heading {
  readonly anchor: string;
  readonly level: string;
  readonly text: string;
}

export const contentsBlock: BlockRenderer = {
  type: 'toc',
  render({ data }, { values, t }) {
    const levels = toList(data.levels);
    const headings = blocksIn(values)
      .flatMap((block) => headingIn(block) ?? [])
      .filter(({ level, text }) => text.trim() !== '' && (levels.length === 0 || levels.includes(level)));
    if (headings.length === 0) return undefined;

    return (
      <nav
        class={data.variation === 'horizontalMenu' ? 'horizontal' : undefined}
        aria-label={t('Table of contents')}
      >
        {!data.hide_title && renderHeadline(data.title)}
        {renderList(headings, data.ordered ? 'ol' : 'ul')}
      </nav>
    );
  },
};

/** Each heading holds the lesser ones that follow it. */
function renderList(headings: readonly Heading[], tag: 'ol' | 'ul'): VNode {
  const groups: { heading: Heading; below: Heading[] }[] = [];
  for (const heading of headings) {
    const last = groups.at(-1);
    if (last && heading.level > last.heading.level) last.below.push(heading);
    else groups.push({ heading, below: [] });
  }
  const entries = groups.map(({ heading, below }) => (
    <li key={heading.anchor}>
      <a href={`#${encodeURIComponent(heading.anchor)}`}>{heading.text}</a>
      {below.length > 0 && renderList(below, tag)}
    </li>
  ));
  return h(tag, null, entries) as VNode;
}

function headingIn(block: Block): Heading | undefined {
  const { type, data } = block;
  const anchor = anchorOf(block);
  if (type === 'heading') return { anchor, level: choiceOf(data.tag, LEVELS), text: textOf(data.heading) };
  const [first] = type === 'slate' ? toList(data.value) : [];
  const level = isObject(first) ? LEVELS.find((each) => each === first.type) : undefined;
  return (
    level && {
      anchor,
      level,
      text: (data.override_toc === true && textOf(data.entry_text)) || slateText(first),
    }
  );
}
