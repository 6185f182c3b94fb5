import { type ComponentChildren, h } from 'preact';
import { type Page, textOf } from '../page.ts';
import { EventDetails } from '../parts/event-details.tsx';
import { Description, Title } from '../parts/heading.tsx';
import { ButtonLink } from '../parts/link.tsx';
import { Html } from '../parts/rich-text.tsx';
import { type Block, type BlockRenderer, choiceOf, stylesOf } from './render.tsx';
import { renderSlate, slateText } from './slate.tsx';

export const LEVELS = ['h2', 'h3', 'h4', 'h5', 'h6'] as const;
const SIDES = ['left', 'center', 'right'] as const;

export const textBlocks: readonly BlockRenderer[] = [
  { type: 'title', render: (_block, page) => <Title page={page} /> },
  { type: 'description', render: (_block, page) => <Description page={page} /> },
  { type: 'slate', render: renderParagraphs },
  { type: 'introduction', render: renderParagraphs },
  { type: 'heading', render: renderHeading },
  { type: 'html', render: ({ data }, page) => <Html page={page} html={textOf(data.html)} /> },
  { type: 'separator', render: renderSeparator },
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

function renderHeading({ data }: Block): ComponentChildren {
  const align = choiceOf(data.alignment, SIDES);
  const text = textOf(data.heading).trim();
  return (
    text !== '' && h(choiceOf(data.tag, LEVELS), align === 'left' ? null : { class: `text-${align}` }, text)
  );
}

function renderSeparator({ data }: Block): ComponentChildren {
  const { align, noLine, shortLine } = stylesOf(data);
  const look = noLine === true ? 'no-line' : shortLine === true || align === 'left' ? 'short' : undefined;
  return <hr class={look ?? (align === 'full' ? 'align-wide' : undefined)} />;
}

function renderButton({ data }: Block, page: Page): ComponentChildren {
  const width = stylesOf(data).buttonAlign === 'wide' ? ' align-wide' : '';
  return (
    <p class={`text-${choiceOf(data.inneralign, SIDES)}${width}`}>
      <ButtonLink page={page} to={data.href} inNewTab={data.openLinkInNewTab}>
        {textOf(data.title)}
      </ButtonLink>
    </p>
  );
}
