import type { Node } from '@tiptap/pm/model';
import { type JsonObject, own } from '../../../../src/kernel/json.ts';
import { t } from '../../t.ts';
import { newId, objectOf } from '../format/model.ts';
import type { Target } from '../links.tsx';
import { typeOf } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { Check, type Control, choice, choices, list, text, toggle, when } from './controls.tsx';
import { FormattedText } from './formatted-text.tsx';
import { facets, query, SortOptions } from './queries.tsx';
import { focalPoint, target } from './targets.tsx';

const IMAGES = { types: ['Image'] };
const SIDES = { left: t('Left'), center: t('Centre'), right: t('Right') };
const FLOATS = { center: t('In the text'), left: t('Left'), right: t('Right') };
const LEVELS = { h2: t('Heading'), h3: t('Subheading'), h4: t('Minor heading') };
const LISTS = {
  default: t('List'),
  summary: t('Summaries'),
  grid: t('Cards'),
  imageGallery: t('Gallery'),
  eventCalendar: t('Events'),
};

const headline = text('headline', t('Headline'));
const kicker = text('head_title', t('Line above the title'));
const title = text('title', t('Title'));
const description = text('description', t('Description'), { rows: 3 });
const alignment = choice('align', t('Alignment'), { ...FLOATS, wide: t('Wide'), full: t('Full width') });
const newTab = toggle('openLinkInNewTab', t('Open in a new tab'));
const source = target('url', t('Image'), { ...IMAGES, isBare: true });
const altText = text('alt', t('Alt text'), {
  hint: t("What the image shows, for those who can't see it. Leave it empty if it only decorates."),
});
const html = text('html', t('HTML'), { rows: 14, hint: t('Scripts are taken out.') });
const teased = target('href', t('Target'), { copy: copyTeased });
const otherImage = [target('preview_image', t('Another image'), IMAGES), focalPoint('preview_image')];
const button = [
  text('title', t('Label')),
  target('href', t('Target')),
  choice('inneralign', t('Alignment'), SIDES),
  newTab,
];

/** Themes keep it under either key. */
const Background: Control = ({ data, change }) => {
  const isOn = (data.theme ?? objectOf(data.styles).backgroundColor) === 'grey';
  const flip = (): void => change((old) => ({ ...old, theme: isOn ? 'default' : 'grey' }));
  return <Check label={t('Tinted background')} isOn={isOn} onToggle={flip} />;
};

/** What src/web/blocks reads of each block. */
const BY_TYPE: Readonly<Record<string, readonly Control[]>> = {
  slate: [],
  introduction: [],
  eventMetadata: [],
  heading: [choice('alignment', t('Alignment'), SIDES)],
  image: [
    source,
    altText,
    alignment,
    choice('size', t('Size'), { l: t('Large'), m: t('Medium'), s: t('Small') }),
    focalPoint('url'),
    text('title', t('Caption')),
    description,
    text('copyright_and_sources', t('Credit')),
    target('href', t('Link')),
    when(({ href }) => href, newTab),
  ],
  leadimage: [alignment],
  teaser: [
    teased,
    toggle('overwrite', t('Write my own title and description'), { unset: true }),
    when(({ overwrite }) => overwrite !== false, kicker, title, description),
    choice('styles.align', t('Place of the image'), {
      left: t('Left'),
      right: t('Right'),
      center: t('Above'),
    }),
    ...otherImage,
    newTab,
  ],
  listing: [
    headline,
    choice('variation', t('Shown as'), LISTS),
    ...query('querystring'),
    target('linkHref', t('Link below the list')),
    when(({ linkHref }) => linkHref, text('linkTitle', t('Label'))),
  ],
  search: [
    headline,
    choice('listingBodyTemplate', t('Shown as'), LISTS),
    ...query('query'),
    facets,
    choice('variation', t('Place of the filters'), {
      facetsRightSide: t('Right'),
      facetsLeftSide: t('Left'),
      facetsTopSide: t('Above'),
    }),
    toggle('showSearchInput', t('Show a search box'), { unset: true }),
    toggle('showTotalResults', t('Show the number of results'), { unset: true }),
    toggle('showSortOn', t('Let visitors sort')),
    when(({ showSortOn }) => showSortOn, SortOptions),
  ],
  video: [
    target('url', t('Video'), { types: ['File'], isBare: true }),
    title,
    target('preview_image', t('Cover image'), { ...IMAGES, isBare: true }),
    alignment,
  ],
  maps: [text('url', t('Address or embed code'), { rows: 3, parse: frameSource }), title, alignment],
  html: [html],
  toc: [
    title,
    choices('levels', t('Only these levels'), LEVELS),
    toggle('ordered', t('Number the entries')),
    toggle('variation', t('Side by side'), { values: ['default', 'horizontalMenu'] }),
  ],
  __button: button,
  button,
  separator: [toggle('styles.shortLine', t('Short line')), toggle('styles.noLine', t('Only a gap'))],
  highlight: [
    text('headtitle', t('Line above the title')),
    title,
    FormattedText,
    source,
    altText,
    focalPoint('url'),
    toggle('button', t('Show a button'), { unset: true }),
    when((data) => data.button !== false, text('buttonText', t('Label')), target('buttonLink', t('Target'))),
    choice(
      'styles.descriptionColor',
      t('Colour'),
      Object.fromEntries(
        [1, 2, 3, 4, 5].map((number) => [
          `highlight-custom-color-${number}`,
          t('Colour {number}', { number }),
        ]),
      ),
    ),
  ],
  slider: [
    list('slides', {
      add: t('Add a slide'),
      title: (number) => t('Slide {number}', { number }),
      make: () => ({ '@id': newId() }),
      controls: [
        teased,
        kicker,
        title,
        description,
        ...otherImage,
        text('buttonText', t('Label of the button')),
        choice('flagAlign', t('Place of the text'), { left: t('Left'), right: t('Right') }),
      ],
    }),
  ],
  gridBlock: [headline],
  accordion: [
    headline,
    toggle('collapsed', t('Start with the first panel open'), { values: [true, false] }),
    toggle('non_exclusive', t('Several panels can be open at once'), { unset: true }),
    toggle('right_arrows', t('Arrows before the titles'), { values: [true, false] }),
    toggle('filtering', t('Show a filter')),
  ],
  slateTable: [
    toggle('table.hideHeaders', t('Hide the first row')),
    toggle('table.celled', t('Lines between the columns')),
    toggle('table.striped', t('Striped rows')),
    toggle('table.compact', t('Compact rows')),
    toggle('table.fixed', t('Columns of equal width')),
    toggle('table.inverted', t('Dark head')),
  ],
};

const IN_RICH_TEXT: typeof BY_TYPE = {
  image: [source, altText, choice('align', t('Alignment'), FLOATS)],
  html: [html],
};

export function settingsOf({ setting }: Session, node: Node): readonly Control[] {
  if (node.type.name === 'panel') return [];
  const controls = own(setting.isRichText ? IN_RICH_TEXT : BY_TYPE, typeOf(node));
  return controls && !setting.isRichText ? [...controls, Background] : (controls ?? []);
}

/** A teaser can't follow an address, so it then has its own words. */
function copyTeased(chosen: Target, data: JsonObject): JsonObject {
  if (typeof chosen === 'string')
    return { ...(data['@type'] === 'teaser' && { overwrite: true }), title: data.title || chosen };
  if (data.overwrite === true && data.title) return {};
  return { title: chosen.title, description: chosen.description, head_title: chosen.head_title ?? null };
}

/** Map services hand out a whole `<iframe>`. */
function frameSource(typed: string): string {
  return /<iframe[^>]*\ssrc="([^"]*)"/i.exec(typed)?.[1]?.replaceAll('&amp;', '&') ?? typed.trim();
}
