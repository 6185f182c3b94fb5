import type { ComponentChildren } from 'preact';
import { pickedLink } from '../../content/block-copies.ts';
import { isObject, type JsonObject, toList } from '../../kernel/json.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { ButtonLink } from '../parts/link.tsx';
import { Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { renderImage } from './media.tsx';
import { type Block, type BlockRenderer, choiceOf } from './render.tsx';
import { renderSlate } from './slate.tsx';
import { renderHeadline } from './text.tsx';

export const teaserBlocks: readonly BlockRenderer[] = [
  { type: 'teaser', render: ({ data }, page) => renderTeaser(page, data) },
  { type: 'slider', render: renderSlides },
  { type: 'highlight', render: renderHighlight },
];

function renderTeaser(page: Page, teaser: JsonObject): ComponentChildren {
  const { scope, targets } = page;
  const [kicker, title, description] = [teaser.head_title, teaser.title, teaser.description].map(textOf);
  if (!title && !description) return undefined;

  const target = targets.itemAt(pickedLink(teaser.href));
  const href = target ? pageUrlOf(scope, target) : hrefOf(page, teaser.href);
  const align = choiceOf(isObject(teaser.styles) && teaser.styles.align, ['left', 'right', 'center']);
  const width = align === 'center' ? WIDTHS.page : WIDTHS.half;
  const preview = previewOf(targets, target);
  const image =
    renderImage(page, teaser.preview_image, width) ??
    (preview && <Picture scope={scope} source={preview} width={width} />);

  return (
    <div class={`teaser image-${align}`}>
      {image}
      <div>
        {kicker && <p class="kicker">{kicker}</p>}
        {title && <h2>{href ? <a href={href}>{title}</a> : title}</h2>}
        {description && <p>{description}</p>}
        <ButtonLink page={page} to={teaser.href}>
          {!teaser.hideButton && textOf(teaser.buttonText)}
        </ButtonLink>
      </div>
    </div>
  );
}

/** Without script, the slides lie side by side and scroll. */
function renderSlides({ data }: Block, page: Page): ComponentChildren {
  const slides = toList(data.slides)
    .filter(isObject)
    .map((slide) => renderTeaser(page, slide))
    .filter(Boolean);
  return slides.length > 0 && <div class="slides">{slides}</div>;
}

function renderHighlight({ data }: Block, page: Page): ComponentChildren {
  const kicker = textOf(data.headtitle);
  return (
    <div class="teaser highlight">
      {renderImage(page, data.url, WIDTHS.half, textOf(data.alt))}
      <div>
        {kicker && <p class="kicker">{kicker}</p>}
        {renderHeadline(data.title)}
        {renderSlate(page, data.value)}
        <ButtonLink page={page} to={data.buttonLink}>
          {data.button !== false && textOf(data.buttonText)}
        </ButtonLink>
      </div>
    </div>
  );
}
