import { diffArrays } from 'diff';
import type { VNode } from 'preact';
import { pickedLink } from '../../../content/block-copies.ts';
import { parseUidLink } from '../../../content/links.ts';
import { canonicalJson, isObject, type JsonObject, own, toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { blocksText } from '../../../schema/blocks.ts';
import { type Page, textOf } from '../../page.ts';
import { inWords } from '../in-words.ts';
import { WordDiff } from './word-diff.tsx';

const TITLES: Readonly<Record<string, string>> = {
  slate: msg('Text'),
  slateTable: msg('Table'),
  image: msg('Image'),
  gridBlock: msg('Grid'),
  toc: msg('Table of contents'),
  html: msg('HTML'),
};

type Blocks = ReadonlyMap<string, JsonObject>;

/** The blocks that were added, removed, moved or edited, in the order of the page. */
export function blockChanges(before: Page, after: Page): VNode[] {
  const { t } = after;
  const [old, present] = [blocksOf(before), blocksOf(after)];
  return diffArrays([...old.keys()], [...present.keys()]).flatMap(({ value: ids, added, removed }) =>
    ids.flatMap((id) => {
      const [was, is] = [old.get(id), present.get(id)];
      const isEdited = canonicalJson(was ?? null) !== canonicalJson(is ?? null);
      // A moved block is listed at its new place only.
      if (removed ? is : !added && !isEdited) return [];

      const type = textOf((is ?? was)?.['@type']);
      const texts = { before: blockText(before, was), after: blockText(after, is) };
      return (
        <li key={id}>
          <p class="diff-label">
            {t(own(TITLES, type) ?? inWords(type))}
            {!was && <span class="badge good">{t('Added')}</span>}
            {!is && <span class="badge error">{t('Removed')}</span>}
            {was && added && <span class="badge warning">{t('Moved')}</span>}
            {was && is && isEdited && (
              <span class="badge">
                {texts.before === texts.after ? t('Formatting, links or settings changed') : t('Edited')}
              </span>
            )}
          </p>
          <WordDiff t={t} {...texts} />
        </li>
      );
    }),
  );
}

function blocksOf({ values: { blocks, blocks_layout: layout } }: Page): Blocks {
  const ids = isObject(layout) ? toList(layout.items).map(textOf) : [];
  return new Map(
    ids.flatMap((id): [string, JsonObject][] => {
      const block = isObject(blocks) ? own(blocks, id) : undefined;
      return isObject(block) ? [[id, block]] : [];
    }),
  );
}

/** Its words, after the name of the image or item that it shows. */
function blockText({ targets }: Page, block: JsonObject | undefined): string {
  if (!block) return '';
  const link = pickedLink(block.url ?? block.href) ?? '';
  const uid = parseUidLink(link)?.uid;
  const target = uid === undefined ? undefined : targets.item(uid);
  const address = uid === undefined && !link.startsWith('data:') ? link : '';
  return [target ? titleOf(target) : address, blocksText(block)].join('\n').trim();
}
