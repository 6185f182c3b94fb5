import { createHash } from 'node:crypto';
import { isObject, type JsonObject, own, toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { Fault } from '../../../schema/fault.ts';
import { type Entries, entry, withPlainLineEnds } from '../entries.ts';

export const BLOCKS = 'blocks';
export const LAYOUT = 'blocks_layout';
/** Without script, each plain text block has a control with this prefix and its id. */
export const TEXT = `${BLOCKS}.text.`;
/** New paragraphs, and the block that they follow. They take two controls, since they change two fields. */
export const MORE = `${BLOCKS}.more`;
export const AFTER = `${LAYOUT}.after`;
export const AT_END = '(end)';

const DAMAGED = msg("The page's blocks arrived damaged. Open the form again.");
const NO_PLACE = msg('Choose where the new paragraphs go.');

export interface TypedPage {
  readonly blocks: JsonObject;
  readonly blocks_layout: JsonObject;
}

/** The form's blocks, with what was typed without script. Throws a `Fault` where they are no JSON objects. */
export function typedPage(entries: Entries): TypedPage {
  const [blocks, layout] = [objectIn(entries, BLOCKS), objectIn(entries, LAYOUT)];
  const retyped = Object.entries(blocks).map(([id, block]) => {
    const [before, typed] = [plainTextOf(block), own(entries, TEXT + id)?.at(-1)];
    const isChanged = before !== undefined && typed !== undefined && typed.trim() !== before.trim();
    return [id, isChanged && isObject(block) ? { ...block, ...textBlock(paragraphsIn(typed)) } : block];
  });

  const after = entry(entries, AFTER);
  const added = (after ? paragraphsIn(entry(entries, MORE)) : []).map(
    (text, index) => [idFor(entries, index), textBlock([text])] as const,
  );
  const items = toList(layout.items);
  const at = items.includes(after) ? items.indexOf(after) + 1 : items.length;
  return {
    blocks: Object.fromEntries([...retyped, ...added]),
    blocks_layout:
      added.length > 0 ? { ...layout, items: items.toSpliced(at, 0, ...added.map(([id]) => id)) } : layout,
  };
}

export function demandPlace(entries: Entries): void {
  if (entry(entries, MORE).trim() && !entry(entries, AFTER)) {
    throw new Fault('ConstraintNotSatisfied', { reason: NO_PLACE });
  }
}

/** The text of a block that has only paragraphs of bare text, with a blank line between them. */
export function plainTextOf(block: unknown): string | undefined {
  if (!isObject(block) || block['@type'] !== 'slate') return undefined;
  const texts = toList(block.value).map(bareText);
  return texts.includes(undefined) ? undefined : withPlainLineEnds(texts.join('\n\n'));
}

export function textBlock(paragraphs: readonly string[]): JsonObject {
  const texts = paragraphs.length > 0 ? paragraphs : [''];
  const value = texts.map((text) => ({ type: 'p', children: [{ text }] }));
  return { '@type': 'slate', value, plaintext: texts.join('\n') };
}

function bareText(node: unknown): string | undefined {
  if (!isObject(node) || node.type !== 'p' || Object.keys(node).length !== 2) return undefined;
  const texts = toList(node.children).map((leaf) =>
    isObject(leaf) && Object.keys(leaf).length === 1 ? leaf.text : undefined,
  );
  return texts.every((text) => typeof text === 'string') ? texts.join('') : undefined;
}

function paragraphsIn(text: string): string[] {
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
}

/** The two fields are read apart, and must arrive at the same ids. */
function idFor(entries: Entries, index: number): string {
  const source = JSON.stringify([entry(entries, BLOCKS), entry(entries, MORE), index]);
  const hex = createHash('sha256').update(source).digest('hex');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

function objectIn(entries: Entries, name: string): JsonObject {
  try {
    const value: unknown = JSON.parse(entry(entries, name) || '{}');
    if (isObject(value)) return value;
  } catch {
    // As for JSON of another kind.
  }
  throw new Fault('ConstraintNotSatisfied', { reason: DAMAGED });
}
