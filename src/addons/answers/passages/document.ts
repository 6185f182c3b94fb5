import type { Content, Site } from '../../../index.ts';
import { digestOf } from '../digest.ts';
import { indexedTypes } from '../settings.ts';

/** An item as questions see it. */
export interface Document {
  readonly item: Content;
  readonly language: string;
  /** The description, the body and the files, without the title. */
  readonly text: string;
  /** Changes with all that an answer could show of it. */
  readonly version: string;
}

/** Undefined where the item is gone, closed to the actor, or of a type that isn't answered from. */
export async function readDocument(site: Site, uid: string): Promise<Document | undefined> {
  const item = await site.content.get({ uid });
  if (!item || !indexedTypes(site).includes(item.type)) return undefined;

  const { language, description, body, files } = await site.content.text(item);
  const text = [description, body, ...files.map((file) => file.text)].filter(Boolean).join('\n\n');
  return { item, language, text, version: digestOf(item.path, item.title, language, text) };
}

/** All that a chunk is ranked by, as the model is given it. */
export function inputOf({ item }: Document, slice: string): string {
  return `${item.title}\n${slice}`;
}
