import { isObject, type JsonObject, own, toList } from '../kernel/json.ts';
import { blocksText, mapObjects } from '../schema/blocks.ts';
import { typeOf } from '../schema/content-type.ts';
import type { Field } from '../schema/field.ts';
import { htmlToParagraphs } from '../schema/html.ts';
import { demand } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { readFileTexts } from '../store/file-texts.ts';
import type { FullItem } from '../store/item.ts';
import { readableFiles } from './file-text.ts';
import { languageOfText } from './languages.ts';

/** Plain text in reading order, with a blank line between paragraphs. */
export interface ItemText {
  /** The item's own, or else the site's. */
  readonly language: string;
  readonly title: string;
  readonly description: string;
  /** Blocks, rich text and other searchable text. Tags and file names are no part of it. */
  readonly body: string;
  /** Those that have been read and have text. */
  readonly files: readonly { readonly field: string; readonly filename: string; readonly text: string }[];
}

/**
 * What a reader of the item would read. Fields with a read permission are left out whoever asks, so the text may be
 * shown to all who may view the item. `fileLength` cuts each file's text to that many characters.
 */
export async function itemText(scope: Scope, item: FullItem, fileLength?: number): Promise<ItemText> {
  demand(scope, VIEW, item);
  const { fields } = typeOf(scope.site.registry, item);
  const body = Object.entries(fields)
    .filter(([name]) => name !== 'title' && name !== 'description')
    .filter(([, field]) => field.searchable && !field.readPermission)
    .map(([name, field]) => proseOf(field, own(item.values, name), item));
  const files = readableFiles(fields, item.values);
  const texts = await readFileTexts(scope.db, files, fileLength);

  return {
    language: languageOfText(scope.site, item.values),
    title: item.summary.title,
    description: item.summary.description,
    body: tidy(body.join('\n\n')),
    files: files.flatMap(({ field, filename }, place) => {
      const text = texts[place];
      return text ? [{ field, filename, text }] : [];
    }),
  };
}

function proseOf(field: Field, value: unknown, { values }: FullItem): string {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return '';
  if (field.holds === 'blocks') {
    const page = mapObjects({ blocks: value, blocks_layout: values.blocks_layout }, forReading);
    return blocksText(page).replaceAll('\n', '\n\n');
  }
  if (field.kind !== 'RichText') return '';
  return value.contentType === 'text/html' ? htmlToParagraphs(String(value.data)) : String(value.data);
}

/** Puts the blocks of a page, a grid or a column in the order of their layout, and keeps the paragraphs of HTML. */
function forReading(object: JsonObject): JsonObject {
  const { blocks, blocks_layout: layout, html } = object;
  if (object['@type'] === 'html' && typeof html === 'string') return { text: htmlToParagraphs(html) };
  if (!isObject(blocks) || !isObject(layout)) return object;
  return { ...object, blocks: [...new Set(toList(layout.items))].map((id) => own(blocks, String(id))) };
}

function tidy(text: string): string {
  return text
    .replace(/[^\S\n]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
