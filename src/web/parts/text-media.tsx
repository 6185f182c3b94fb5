import { h, type VNode } from 'preact';
import { parseUidLink } from '../../content/links.ts';
import { scalesOf } from '../../media/scales.ts';
import { siteScales } from '../../media/settings.ts';
import { toHtml } from '../contained.tsx';
import { hrefOf, type Page } from '../page.ts';
import { Embed, foreignHost } from './embed.tsx';
import { imageOf, Picture, WIDTHS } from './picture.tsx';

type Attributes = Readonly<Record<string, string>>;

const TAGS = /<(\/?)(a|img|iframe|picture|source|track|video|audio)( [^>]*)?>/g;
const REFERENCES: Attributes = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };
const SCALE_IN_LINK = /^\/@@images\/([\w-]+)(?:\/([\w-]+))?$/;

/**
 * Makes the site's own images responsive, and keeps all else from asking another host unbidden. It parses nothing,
 * so it is right only for what `sanitizeHtml` returned.
 */
export function withManagedMedia(page: Page, sanitizedHtml: string): string {
  let isInLink = false;
  return sanitizedHtml.replace(TAGS, (tag, closing: string, name: string, rest = '') => {
    if (name === 'a') {
      isInLink = closing === '';
      return tag;
    }
    // An image gets a `<picture>` of its own, and a frame a placeholder.
    if (name === 'picture' || (closing && name === 'iframe')) return '';
    if (closing) return tag;

    const attributes = attributesIn(rest);
    if (name === 'img') return toHtml(renderImage(page, attributes, isInLink));
    if (name === 'iframe') return toHtml(renderFrame(page, attributes));
    if (name === 'video' || name === 'audio') return patientPlayer(page, name, rest, attributes);
    return 'srcset' in attributes || (name === 'track' && isForeign(page, attributes.src)) ? '' : tag;
  });
}

function renderImage(page: Page, attributes: Attributes, isInLink: boolean): VNode {
  const { src = '', srcset: _srcset, sizes: _sizes, loading: _loading, alt = '', ...others } = attributes;
  const own = renderOwnImage(page, src, alt, others);
  if (own) return own;

  const url = hrefOf(page, src) ?? src;
  const host = foreignHost(page, url);
  if (!host) return h('img', { loading: 'lazy', ...others, src, alt }) as VNode;
  // A link can't hold another.
  if (isInLink) return <span>{alt || host}</span>;
  return <Embed call={page} kind="image" href={url} src={url.replace(/^\/\//, 'https://')} title={alt} />;
}

function renderOwnImage(page: Page, src: string, alt: string, attributes: Attributes): VNode | undefined {
  const [, field = 'image', scaleName] = SCALE_IN_LINK.exec(parseUidLink(src)?.suffix ?? '') ?? [];
  const target = page.targets.itemAt(src);
  const source = imageOf(target, field) ?? imageOf(target, 'image');
  if (!source) return undefined;

  const scales = scalesOf(source.field, source.image, siteScales(page.scope.site));
  const scale = scales.find(({ definition }) => definition.name === scaleName);
  if (scale?.definition.mode === 'crop') return undefined;

  const { width: given = '', height: _height, ...others } = attributes;
  const width = (/^\d+$/.test(given) && Number(given)) || scale?.width || source.image.width;
  const height = Math.floor((width * source.image.height) / source.image.width);
  return (
    <Picture
      scope={page.scope}
      source={source}
      alt={alt}
      width={Math.min(width || WIDTHS.text, WIDTHS.text)}
      attributes={height > 0 ? { ...others, width, height } : others}
    />
  );
}

function renderFrame(page: Page, { src = '', title }: Attributes): VNode {
  return <Embed call={page} kind="frame" href={src} src={src} title={title} />;
}

/** Its sources may lie anywhere, so it loads nothing before it is played. */
function patientPlayer(page: Page, name: string, rest: string, { poster }: Attributes): string {
  const dropped = ['autoplay', 'preload', 'controls', ...(isForeign(page, poster) ? ['poster'] : [])];
  const kept = rest.replace(/ ([^ ="]+)(?:="[^"]*")?/g, (attribute, key: string) =>
    dropped.includes(key) ? '' : attribute,
  );
  return `<${name}${kept} controls preload="none">`;
}

function isForeign(page: Page, url = ''): boolean {
  return foreignHost(page, hrefOf(page, url) ?? url) !== undefined;
}

function attributesIn(text: string): Attributes {
  const pairs = [...text.matchAll(/ ([^ ="]+)(?:="([^"]*)")?/g)].map(([, name, value = '']) => [
    name,
    value.replace(/&(?:amp|lt|gt|quot);/g, (reference) => REFERENCES[reference] ?? reference),
  ]);
  return Object.fromEntries(pairs);
}
