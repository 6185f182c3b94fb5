import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getSchema } from '@tiptap/core';
import { history } from '@tiptap/pm/history';
import { EditorState } from '@tiptap/pm/state';
import { toDocument } from '../../client/manage/editor/format/page-in.ts';
import { fromDocument } from '../../client/manage/editor/format/page-out.ts';
import { pageSchema } from '../../client/manage/editor/schema/blocks.ts';
import { identityPlugin } from '../../client/manage/editor/schema/identity.ts';
import { FIXTURES } from '../harness.ts';

export const schema = getSchema([...pageSchema]);

/** The editor's state for a page, without a browser. It throws if the schema doesn't allow the document. */
export function open(page) {
  const doc = schema.nodeFromJSON(toDocument(structuredClone(page)));
  doc.check();
  return EditorState.create({ doc, plugins: [identityPlugin, history()] });
}

/** What the form would send. */
export function save(state, page) {
  return JSON.parse(JSON.stringify(fromDocument(state.doc.toJSON(), structuredClone(page))));
}

/** The positions at the start of each piece of text that can be typed in. */
export function linesOf({ doc }) {
  const lines = [];
  doc.descendants((node, pos) => void (node.isTextblock && lines.push(pos + 1)));
  return lines;
}

export function pageOf(blocks) {
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}

/** Every object in every export's JSON that has this key, outside other such objects. */
export function exported(key) {
  const sources = join(FIXTURES, 'sources');
  const holders = (value) => {
    if (typeof value !== 'object' || value === null) return [];
    return value[key] ? [value] : Object.values(value).flatMap(holders);
  };
  return readdirSync(sources, { recursive: true })
    .filter((path) => /exportimport/.test(path) && path.endsWith('.json'))
    .flatMap((path) => holders(JSON.parse(readFileSync(join(sources, path), 'utf8'))));
}
