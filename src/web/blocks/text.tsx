import { type ComponentChildren, h } from 'preact';
import { isObject, toList } from '../../kernel/json.ts';
import { type Page, textOf } from '../page.ts';
import { EventDetails } from '../parts/event-details.tsx';
import { Description, Title } from '../parts/heading.tsx';
import { ButtonLink } from '../parts/link.tsx';
import { Html } from '../parts/rich-text.tsx';
import { anchorOf, type Block, type BlockRenderer, blocksIn, choiceOf } from './render.tsx';
import { renderSlate, slateText } from './slate.tsx';

const LEVELS = ['h2', 'h3', 'h4', 'h5', 'h6'] as const;

export const textBlocks: readonly BlockRenderer[] = [
  { type: 'title', render: (_block, page) => <Title page={page} /> },
  { type: 'description', render: (_block, page) => <Description page={page} /> },
  { type: 'slate', render: renderParagraphs },
  { type: 'introduction', render: renderParagraphs },
  { type: 'heading', render: ({ data }) => renderHeadline(data.heading, data.tag) },
  { type: 'html', render: ({ data }, page) => <Html page={page} html={textOf(data.html)} /> },
  { type: 'separator', render: () => <hr /> },
  { type: 'toc', render: renderContents },
  { type: 'eventMetadata', render: (_block, page) => <EventDetails page={page} /> },
  { type: '__button', render: renderButton },
  { type: 'button', render: renderButton },
];

export function renderHeadline(text: unknown, tag?: unknown): ComponentChildren {
  return textOf(text).trim() !== '' && h(choiceOf(tag, LEVELS), null, textOf(text));
}

function renderParagraphs({ data }: Block, page: Page): ComponentChildren {
  return slateText(data.value).trim() !== '' && renderSlate(page, data.value);
}

function renderButton({ data }: Block, page: Page): ComponentChildren {
  return (
    <p class={`text-${choiceOf(data.inneralign, ['left', 'center', 'right'])}`}>
      <ButtonLink page={page} to={data.href}>
        {textOf(data.title)}
      </ButtonLink>
    </p>
  );
}

function renderContents({ data }: Block, page: Page): ComponentChildren {
  const levels = toList(data.levels);
  const entries = blocksIn(page.values).flatMap((block) => {
    const heading = headingIn(block);
    if (!heading?.text.trim() || (levels.length > 0 && !levels.includes(heading.level))) return [];
    return (
      <li key={block.id} class={`level-${heading.level}`}>
        <a href={`#${encodeURIComponent(anchorOf(block))}`}>{heading.text}</a>
      </li>
    );
  });
  if (entries.length === 0) return undefined;

  return (
    <nav aria-label="Table of contents">
      {!data.hide_title && renderHeadline(data.title)}
      {h(data.ordered ? 'ol' : 'ul', null, entries)}
    </nav>
  );
}

function headingIn({ type, data }: Block): { level: string; text: string } | undefined {
  if (type === 'heading') return { level: choiceOf(data.tag, LEVELS), text: textOf(data.heading) };
  const [first] = type === 'slate' ? toList(data.value) : [];
  const level = isObject(first) ? LEVELS.find((each) => each === first.type) : undefined;
  return level && { level, text: slateText(first) };
}
