import type { ComponentChildren } from 'preact';
import { pickedLink } from '../../content/block-copies.ts';
import type { JsonObject } from '../../kernel/json.ts';
import { urlOf } from '../../site/address.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { Embed } from '../parts/embed.tsx';
import { imageOf, Picture } from '../parts/picture.tsx';
import { ALIGNED_WIDTHS, alignmentOf } from './media.tsx';
import { playerFor } from './players.ts';
import type { BlockRenderer } from './render.tsx';

const VIDEO_FILE = /\.(?:mp4|m4v|webm|ogv)(?:$|[?#])/i;

export const embedBlocks: readonly BlockRenderer[] = [
  { type: 'video', render: ({ data }, page) => aligned(data, renderVideo(page, data)) },
  { type: 'maps', render: ({ data }, page) => aligned(data, renderMap(page, data)) },
];

function aligned(data: JsonObject, content: ComponentChildren): ComponentChildren {
  return content && <figure class={`align-${alignmentOf(data)}`}>{content}</figure>;
}

function renderVideo(page: Page, data: JsonObject): ComponentChildren {
  const { scope, targets, t } = page;
  const href = hrefOf(page, data.url);
  if (href === undefined || targets.isClosed(pickedLink(data.url))) return undefined;

  const title = textOf(data.title);
  const file = targets.itemAt(pickedLink(data.url));
  const cover = imageOf(targets.itemAt(pickedLink(data.preview_image)), 'image');
  if (file?.type === 'File' || VIDEO_FILE.test(href)) {
    const player = {
      src: file ? `${urlOf(scope.address, file.path)}/@@display-file` : href,
      poster: cover && `${urlOf(scope.address, cover.owner.path)}/@@images/image`,
      preload: file ? 'metadata' : 'none',
    } as const;
    return <video {...player} controls aria-label={title || t('Video')} />;
  }

  const poster = cover && <Picture scope={scope} source={cover} width={ALIGNED_WIDTHS[alignmentOf(data)]} />;
  return <Embed call={page} kind="video" href={href} src={playerFor(href)} title={title} poster={poster} />;
}

function renderMap(page: Page, data: JsonObject): ComponentChildren {
  const href = hrefOf(page, data.url);
  return href && <Embed call={page} kind="map" href={href} src={href} title={textOf(data.title)} />;
}
