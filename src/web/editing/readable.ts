import { LinkTargets } from '../../content/link-targets.ts';
import { isObject, toList } from '../../kernel/json.ts';
import { titleOf } from '../../navigation/titles.ts';
import { blocksText } from '../../schema/blocks.ts';
import { fieldValue, isRelationKind } from '../../schema/field.ts';
import { htmlToText } from '../../schema/html.ts';
import type { Values } from '../../store/item.ts';
import { blocksIn } from '../blocks/render.tsx';
import { entry } from '../forms/entries.ts';
import { type Control, widgetFor } from '../forms/widget.ts';
import { optionsFor, tokensOf } from '../forms/widgets/terms.ts';
import { textOf } from '../page.ts';
import { formatWhen } from '../parts/dates.tsx';

/** Other blocks without words are named by their type. These are empty text, or stand for other fields. */
const UNNAMED = ['slate', 'title', 'description'];

/** A field's value in words, a line for each paragraph or member. None where it is empty. */
export async function readableLines(control: Control, values: Values): Promise<string[]> {
  const lines = await linesOf(control, values);
  return lines.flatMap((line) => line.split('\n')).filter((line) => line.trim() !== '');
}

async function linesOf(control: Control, values: Values): Promise<string[]> {
  const { call, name, field, zone } = control;
  const value = fieldValue(field, values, name);
  if (field.kind === 'Bool') return [value ? call.t('Yes') : call.t('No')];
  if (value === null || field.kind === 'Password') return [];

  if (field.holds === 'blocks') {
    const blocks = blocksIn({ blocks: value, blocks_layout: values[`${name}_layout`] });
    return blocks.map(
      ({ data, type }) => blocksText(data).trim() || (UNNAMED.includes(type) ? '' : `[${type}]`),
    );
  }
  if (field.holds === 'link') return [entry(await widgetFor(control).write(value, control), name)];
  if (field.kind === 'Datetime') return [formatWhen({ call, start: textOf(value), withTime: true, zone })];
  if (field.kind === 'RichText' && isObject(value)) {
    return [value.contentType === 'text/html' ? htmlToText(textOf(value.data)) : textOf(value.data)];
  }
  if ((field.valueType ?? field).kind === 'Choice' && field.kind !== 'Dict') {
    return (await optionsFor(control, await tokensOf(control, toList(value)))).map(({ label }) => label);
  }
  if (isRelationKind(field.kind)) {
    const targets = new LinkTargets(call.scope);
    const uids = toList(value).map(textOf);
    await targets.load(uids);
    return uids.flatMap((uid) => targets.item(uid) ?? []).map((item) => titleOf(item));
  }
  return toList(value).map(wordsFor);
}

function wordsFor(value: unknown): string {
  if (Array.isArray(value)) return value.map(wordsFor).join(', ');
  if (!isObject(value)) return String(value ?? '');
  if (typeof value.blob === 'string') return textOf(value.filename);
  return Object.entries(value)
    .map(([key, part]) => `${key}: ${wordsFor(part)}`)
    .join('; ');
}
