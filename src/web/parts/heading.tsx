import type { VNode } from 'preact';
import { titleOf } from '../../navigation/titles.ts';
import { type Page, textOf } from '../page.ts';
import { Markup } from './markup.tsx';

export function FirstHeading({ children }: { children: string }): VNode {
  return <h1 class="documentFirstHeading">{children}</h1>;
}

export function Title({ page }: { page: Page }): VNode {
  const kicker = textOf(page.values.head_title);
  const below = page.slots?.belowTitle;
  return (
    <>
      {kicker && <p class="kicker">{kicker}</p>}
      <FirstHeading>{titleOf(page.context.item) || page.scope.site.name}</FirstHeading>
      {below && <Markup id="viewlet-below-content-title" html={below} />}
    </>
  );
}

export function Description({ page }: { page: Page }): VNode | null {
  const { description } = page.context.item.summary;
  return description ? <p class="documentDescription">{description}</p> : null;
}

export function ItemHeading({
  page,
  withDescription = true,
}: {
  page: Page;
  withDescription?: boolean;
}): VNode {
  return (
    <header>
      <Title page={page} />
      {withDescription && <Description page={page} />}
    </header>
  );
}
