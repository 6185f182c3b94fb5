import type { ComponentChildren, VNode } from 'preact';
import { pickedLink } from '../../content/block-copies.ts';
import { isObject, type JsonObject, toList } from '../../kernel/json.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { ButtonLink, newTabIf } from '../parts/link.tsx';
import { Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { creditOf, renderImage } from './media.tsx';
import { anchorOf, type Block, type BlockRenderer, choiceOf, stylesOf } from './render.tsx';
import { renderSlate } from './slate.tsx';
import { renderHeadline } from './text.tsx';

export const teaserBlocks: readonly BlockRenderer[] = [
  { type: 'teaser', render: renderTeaserBlock },
  { type: 'slider', render: renderSlider },
  { type: 'highlight', render: renderHighlight },
];

function renderTeaserBlock({ data }: Block, page: Page): ComponentChildren {
  const align = choiceOf(stylesOf(data).align, ['left', 'right', 'center']);
  const content = renderTeased(page, data, align === 'center' ? WIDTHS.text : WIDTHS.half);
  return content && <div class={`teaser image-${align}`}>{content}</div>;
}

function renderTeased(page: Page, teaser: JsonObject, width: number): VNode | undefined {
  const { scope, targets } = page;
  const [kicker, title, description] = [teaser.head_title, teaser.title, teaser.description].map(textOf);
  if (!title && !description) return undefined;

  const target = targets.itemAt(pickedLink(teaser.href));
  const href = target ? pageUrlOf(scope, target) : hrefOf(page, teaser.href);
  const preview = previewOf(targets, target);
  const link = href && (
    <a href={href} {...newTabIf(teaser.openLinkInNewTab)}>
      {title}
    </a>
  );
  return (
    <>
      {renderImage(page, teaser.preview_image, { width, focus: teaser.focal_point }) ??
        (preview && <Picture scope={scope} source={preview} width={width} />)}
      <div>
        {kicker && <p class="kicker">{kicker}</p>}
        {title && <h2>{link || title}</h2>}
        {description && <p>{description}</p>}
        <ButtonLink page={page} to={teaser.href}>
          {!teaser.hideButton && textOf(teaser.buttonText)}
        </ButtonLink>
      </div>
    </>
  );
}

/** The slides lie side by side and scroll, so they need no script. They never move by themselves. */
function renderSlider(block: Block, page: Page): ComponentChildren {
  const slides = toList(block.data.slides)
    .filter(isObject)
    .map((slide) => ({
      content: renderTeased(page, slide, WIDTHS.page),
      side: choiceOf(slide.flagAlign, ['left', 'right']),
    }))
    .filter(({ content }) => content)
    .map((slide, index) => ({ ...slide, id: `${anchorOf(block)}-${index + 1}`, number: index + 1 }));
  if (slides.length === 0) return undefined;

  return (
    <>
      <div class="slides">
        {slides.map(({ id, side, content }) => (
          <div key={id} id={id} class={`slide flag-${side}`}>
            {content}
          </div>
        ))}
      </div>
      {slides.length > 1 && (
        <nav class="slide-links" aria-label={page.t('Slides')}>
          {slides.map(({ id, number }) => (
            <a key={id} href={`#${encodeURIComponent(id)}`}>
              <span class="visually-hidden">{page.t('Slide {number}', { number })}</span>
            </a>
          ))}
        </nav>
      )}
    </>
  );
}

function renderHighlight({ data }: Block, page: Page): ComponentChildren {
  const [kicker, credit] = [textOf(data.headtitle), creditOf(data)];
  const [, tone = '1'] =
    /^highlight-custom-color-([1-5])$/.exec(textOf(stylesOf(data).descriptionColor)) ?? [];
  const image = renderImage(page, data.url, {
    width: WIDTHS.text,
    alt: textOf(data.alt),
    focus: data.focal_point,
  });
  return (
    <div class={`teaser highlight tone-${tone}`}>
      {image}
      <div>
        {kicker && <p class="kicker">{kicker}</p>}
        {renderHeadline(data.title)}
        {renderSlate(page, data.value)}
        <ButtonLink page={page} to={data.buttonLink}>
          {data.button !== false && textOf(data.buttonText)}
        </ButtonLink>
        {image && credit && <small class="credit">{credit}</small>}
      </div>
    </div>
  );
}
