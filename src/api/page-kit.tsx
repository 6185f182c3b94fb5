import type { ComponentChildren } from 'preact';
import type { Call } from '../http/route.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { blocksIn, renderBlocks } from '../web/blocks/render.tsx';
import { renderArticle } from '../web/layouts/article.tsx';
import { openPage, type Page } from '../web/page.ts';
import { When } from '../web/parts/dates.tsx';
import { ItemHeading } from '../web/parts/heading.tsx';
import { Markup } from '../web/parts/markup.tsx';
import { ownImage, Picture, WIDTHS } from '../web/parts/picture.tsx';
import { RichText } from '../web/parts/rich-text.tsx';
import type { ScreenInfo } from '../web/screen.ts';
import { renderViewlets } from '../web/viewlets.ts';
import { type Content, demandItem } from './content.ts';

type Shown = Promise<ComponentChildren>;

/** Each shows the context unless it is given another item, and nothing of one that the reader can't view. */
export interface PageKit {
  /** The title and the description. */
  heading(item?: Content<unknown>): Shown;
  /** The stock page: heading, blocks and text. `details` follow the heading. */
  article(details?: ComponentChildren): Shown;
  blocks(item?: Content<unknown>): Shown;
  /** A rich-text field, sanitised and with its links resolved. */
  richText(field: string, item?: Content<unknown>): Shown;
  /** An image field, in the sizes and formats that fit. `width` is the most CSS pixels that it takes. */
  image(field: string, options?: { item?: Content<unknown>; width?: number; alt?: string }): Shown;
  /** In the reader's language and the site's time zone. */
  date(when: Date | string, options?: { withTime?: boolean }): ComponentChildren;
  viewlets(manager: string): Shown;
}

export function pageKit(call: Call | Page | (Call & { screen: ScreenInfo })): PageKit {
  const onPage = async (
    content: Content<unknown> | undefined,
    render: (page: Page) => ComponentChildren | Shown,
  ): Shown => {
    const item = content ? demandItem(content) : call.context.item;
    if (!can(call.scope, VIEW, item)) return undefined;
    const isOpenAlready = 'targets' in call && item === call.context.item;
    return render(isOpenAlready ? call : await openPage({ ...call, context: { ...call.context, item } }));
  };
  const screen = 'screen' in call ? call.screen : { title: '', template: 'view' };

  return {
    heading: (item) => onPage(item, (page) => <ItemHeading page={page} />),
    article: (details) => onPage(undefined, (page) => renderArticle(page, details)),
    blocks: (item) => onPage(item, (page) => renderBlocks(page, blocksIn(page.values))),
    richText: (field, item) => onPage(item, (page) => <RichText page={page} value={page.values[field]} />),
    image: (field, { item, width = WIDTHS.text, alt } = {}) =>
      onPage(item, (page) => {
        const source = ownImage(page, field);
        return source && <Picture scope={page.scope} source={source} width={width} alt={alt} />;
      }),
    date: (when, { withTime } = {}) => (
      <When call={call} start={when instanceof Date ? when.getTime() : when} withTime={withTime} />
    ),
    viewlets: async (manager) => <Markup html={await renderViewlets({ ...call, screen }, manager)} />,
  };
}
