import type { Element, Parents, Properties, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { safeStyle } from './html-style.ts';
import { isSafeUrl, schemeOf } from './safe-url.ts';

/** Elements that go with all that is in them. Any other unknown element leaves its content behind. */
export const DROPPED_ELEMENTS: readonly string[] = words(
  'script style template title svg applet noembed noframes select textarea',
);

const CELL = words('align vAlign width height colSpan rowSpan headers scope abbr');
const PLAYER = words('src controls autoPlay loop muted preload');

/** Attributes have their hast names. Every key is given, so that nothing comes from the library's default. */
const SCHEMA: Required<Schema> = {
  tagNames: words(`
    p div h1 h2 h3 h4 h5 h6 hgroup blockquote pre hr br wbr address center details summary
    article aside section header footer nav ul ol li dl dt dd
    a span b strong i em u s strike del ins mark small big sub sup abbr acronym cite dfn q
    code kbd samp tt var time data bdi bdo ruby rp rt meter progress
    table caption colgroup col thead tbody tfoot tr th td
    figure figcaption picture img map area source track audio video iframe`),
  attributes: {
    '*': words(`id className title lang dir style role translate hidden data*
      ariaLabel ariaLabelledBy ariaDescribedBy ariaHidden`),
    a: words('href name target rel download hrefLang type'),
    area: words('href alt shape coords target rel'),
    map: ['name'],
    img: words('src srcSet sizes alt width height align loading decoding useMap'),
    source: words('src srcSet sizes media type width height'),
    track: words('src kind srcLang label default'),
    audio: PLAYER,
    video: [...PLAYER, ...words('poster width height playsInline')],
    iframe: words('src width height allow allowFullScreen frameBorder loading referrerPolicy sandbox'),
    table: words('align width border cellPadding cellSpacing summary'),
    colgroup: ['span', 'width'],
    col: ['span', 'width'],
    tr: ['align', 'vAlign'],
    th: CELL,
    td: CELL,
    ol: ['start', 'reversed', 'type'],
    li: ['value'],
    p: ['align'],
    div: ['align'],
    blockquote: ['cite'],
    q: ['cite'],
    del: ['cite', 'dateTime'],
    ins: ['cite', 'dateTime'],
    time: ['dateTime'],
    data: ['value'],
    details: ['open'],
    meter: words('value min max low high optimum'),
    progress: ['value', 'max'],
  },
  strip: [...DROPPED_ELEMENTS],
  allowComments: false,
  allowDoctypes: false,
  ancestors: {},
  required: {},
  // Anchors must keep their ids, or links to them break.
  clobber: [],
  clobberPrefix: '',
  // URLs are judged below, by the same rule as everywhere else in Pleach.
  protocols: {},
};

const URL_PROPERTIES = new Set(['href', 'src', 'poster', 'cite']);
const RASTER_DATA_URL = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp)[;,]/i;
const DATA_PROPERTY = /^data[A-Z\d][\w.-]*$/;

/** What an embedded player may ask for. The camera, the microphone and the location are not among them. */
const FRAME_FEATURES = new Set(
  words(
    'accelerometer autoplay clipboard-write encrypted-media fullscreen gyroscope picture-in-picture web-share',
  ),
);

/** A copy of the tree with only the allowed elements, attributes and attribute values. */
export function applyPolicy(tree: Root): Root {
  const allowed = sanitize(tree, SCHEMA);
  const root: Root = allowed.type === 'root' ? allowed : { type: 'root', children: [allowed] };
  restrictChildren(root);
  return root;
}

function restrictChildren(parent: Parents): void {
  for (const child of parent.children) {
    if (child.type === 'element') restrict(child);
  }
  parent.children = parent.children.filter(
    (child) => child.type !== 'element' || child.tagName !== 'iframe' || 'src' in child.properties,
  );
}

function restrict(element: Element): void {
  const kept: Properties = {};
  for (const [name, value] of Object.entries(element.properties)) {
    const safe = typeof value === 'string' ? safeValue(element.tagName, name, value) : value;
    if (safe !== undefined && (!name.startsWith('data') || DATA_PROPERTY.test(name))) kept[name] = safe;
  }
  element.properties = kept;

  // The content of a frame is written out unescaped, and no browser shows it.
  if (element.tagName === 'iframe') element.children = [];
  restrictChildren(element);
}

function safeValue(tagName: string, name: string, value: string): string | undefined {
  if (name === 'style') return safeStyle(value) || undefined;
  if (name === 'allow') return safeFeatures(value) || undefined;
  if (name === 'src' && tagName === 'iframe') return frameSource(value);

  const isAllowed = (url: string): boolean =>
    isSafeUrl(url) || (tagName === 'img' && RASTER_DATA_URL.test(url));
  if (name === 'srcSet') return candidatesOf(value).every(isAllowed) ? value : undefined;
  return !URL_PROPERTIES.has(name) || isAllowed(value) ? value : undefined;
}

/** Older embed codes leave the scheme out. */
function frameSource(value: string): string | undefined {
  const url = value.trim().replace(/^\/\//, 'https://');
  return schemeOf(url) === 'https' && url.startsWith('//', 'https:'.length) ? url : undefined;
}

function safeFeatures(allow: string): string {
  return allow
    .split(';')
    .filter((feature) => FRAME_FEATURES.has(feature.trim()))
    .join(';')
    .trim();
}

/** The words of a `srcset`. A URL may hold commas, so only one that ends a descriptor separates. */
function candidatesOf(srcset: string): string[] {
  return words(srcset).map((word) => word.replace(/^(?:[\d.]+[wxh])?,+/, ''));
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
