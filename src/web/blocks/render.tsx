import type { VNode } from 'preact';
import { isObject, type JsonObject, own, toList } from '../../kernel/json.ts';
import { extensionPoint, type Overriding } from '../../kernel/registry.ts';
import { type Rendered, renderContained } from '../contained.tsx';
import { type Page, textOf } from '../page.ts';
import { cssName } from '../parts/css-name.ts';

export interface Block {
  readonly id: string;
  readonly type: string;
  /** As a client stored it, so any key may be missing or hold anything. */
  readonly data: JsonObject;
}

export interface BlockRenderer extends Overriding {
  /** The block's `@type`. */
  readonly type: string;
  /** Gives nothing where there is nothing to show. What it throws costs only this block. */
  render(block: Block, page: Page): Rendered;
}

export const blockPoint = extensionPoint<BlockRenderer>('block renderer', (renderer) => renderer.type);

/** The blocks of anything with `blocks` and `blocks_layout`, in order. Each comes once, however often it is named. */
export function blocksIn(holder: unknown): Block[] {
  if (!isObject(holder) || !isObject(holder.blocks) || !isObject(holder.blocks_layout)) return [];
  const { blocks, blocks_layout: layout } = holder;
  return [...new Set(toList(layout.items).map(textOf))].flatMap((id) => {
    const data = own(blocks, id);
    return isObject(data) ? [{ id, type: textOf(data['@type']), data }] : [];
  });
}

/** Unknown, empty and broken blocks are left out. */
export async function renderBlocks(page: Page, blocks: readonly Block[]): Promise<VNode[]> {
  const rendered: VNode[] = [];
  for (const block of blocks) {
    const html = await htmlOf(page, block);
    if (html === '') continue;
    rendered.push(
      <div id={anchorOf(block)} class={classesOf(block)} dangerouslySetInnerHTML={{ __html: html }} />,
    );
  }
  return rendered;
}

export function anchorOf({ id }: Block): string {
  return `block-${id}`;
}

/** `value` if it is among the choices, or else the first. For what ends up in a class or a tag. */
export function choiceOf<const T extends string>(value: unknown, choices: readonly [T, ...T[]]): T {
  return choices.find((choice) => choice === value) ?? choices[0];
}

export function stylesOf({ styles }: JsonObject): JsonObject {
  return isObject(styles) ? styles : {};
}

function htmlOf(page: Page, block: Block): Promise<string> {
  const renderer = page.scope.site.registry.get(blockPoint, block.type);
  return renderContained(page, `The block ${block.id}`, () => renderer?.render(block, page));
}

function classesOf({ type, data }: Block): string {
  const background = data.theme ?? stylesOf(data).backgroundColor;
  return `block block-${cssName(type)}${background === 'grey' ? ' tinted' : ''}`;
}
