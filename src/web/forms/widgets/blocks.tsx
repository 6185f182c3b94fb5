import type { VNode } from 'preact';
import { LinkTargets } from '../../../content/link-targets.ts';
import { openBlocks } from '../../../content/open-blocks.ts';
import { restoreCopies } from '../../../content/restore-copies.ts';
import { isObject, type JsonObject, own, toList } from '../../../kernel/json.ts';
import type { Translator } from '../../../kernel/translator.ts';
import { Fault } from '../../../schema/fault.ts';
import { urlOf } from '../../../site/address.ts';
import { type Block, blocksIn } from '../../blocks/render.tsx';
import { slateText } from '../../blocks/slate.tsx';
import { textOf } from '../../page.ts';
import { TextArea } from '../controls.tsx';
import { type Entries, entry } from '../entries.ts';
import { controlId, FieldNotes, type FieldProps, FormField } from '../field.tsx';
import type { Control, Widget } from '../widget.ts';
import {
  AFTER,
  AT_END,
  BLOCKS,
  demandPlace,
  LAYOUT,
  MORE,
  plainTextOf,
  TEXT,
  textBlock,
  typedPage,
} from './typed-blocks.ts';

/** What a new page starts with. */
const FIRST_BLOCKS: JsonObject = {
  '6b0f1c52-3d0e-4f43-9a51-0c7d5e1a7001': { '@type': 'title' },
  '6b0f1c52-3d0e-4f43-9a51-0c7d5e1a7002': { '@type': 'description' },
  '6b0f1c52-3d0e-4f43-9a51-0c7d5e1a7003': textBlock([]),
};

/** Serves the two fields of `volto.blocks`. The editor in client/manage/editor takes over from its controls. */
export const blocksWidget: Widget = {
  name: 'blocks',
  fits: ({ holds, kind }, name) =>
    name === BLOCKS ? holds === 'blocks' : name === LAYOUT && kind === 'JSON',
  write: (value, control) => (control.name === LAYOUT ? writeLayout : writeBlocks)(value, control),
  read: (entries, control) =>
    control.name === LAYOUT ? typedPage(entries).blocks_layout : readBlocks(entries, control),
  render: (entries, control, props) =>
    control.name === LAYOUT ? renderLayout(entries, props) : renderBlocks(entries, control, props),
};

function writeLayout(value: unknown, control: Control): Entries {
  const layout = isObject(value) ? value : { items: [] };
  const isFirst = isAdding(control) && toList(layout.items).length === 0;
  return { [LAYOUT]: [JSON.stringify(isFirst ? { items: Object.keys(FIRST_BLOCKS) } : layout)] };
}

async function writeBlocks(value: unknown, control: Control): Promise<Entries> {
  const stored = isObject(value) ? value : {};
  const isFirst = isAdding(control) && Object.keys(stored).length === 0;
  const blocks = isFirst ? FIRST_BLOCKS : await shownBlocks(stored, control);
  const texts = Object.entries(blocks).flatMap(([id, block]) => {
    const text = plainTextOf(block);
    return text === undefined ? [] : [[TEXT + id, [text]]];
  });
  return { [BLOCKS]: [JSON.stringify(blocks)], ...Object.fromEntries(texts) };
}

async function readBlocks(entries: Entries, control: Control): Promise<unknown> {
  demandPlace(entries);
  const { blocks } = typedPage(entries);
  const stored = isAdding(control) ? undefined : own(control.call.context.item.values, BLOCKS);
  return isObject(stored) ? restoreCopies(blocks, await shownBlocks(stored, control), stored) : blocks;
}

async function shownBlocks(stored: JsonObject, { call }: Control): Promise<JsonObject> {
  const shown = await openBlocks(new LinkTargets(call.scope), stored);
  return isObject(shown) ? shown : {};
}

function isAdding({ newType }: Control): boolean {
  return newType !== undefined;
}

/** A form that comes back has what was typed without script in its JSON, where the editor finds it. */
function settled(entries: Entries): { json: Entries; page: JsonObject } {
  try {
    const page = typedPage(entries);
    const layout = entry(entries, AFTER) ? [JSON.stringify(page.blocks_layout)] : [entry(entries, LAYOUT)];
    return { json: { [BLOCKS]: [JSON.stringify(page.blocks)], [LAYOUT]: layout }, page: { ...page } };
  } catch (error) {
    if (error instanceof Fault) return { json: entries, page: {} };
    throw error;
  }
}

function renderLayout(entries: Entries, props: FieldProps): VNode {
  return (
    <>
      <FieldNotes {...props} hint={undefined} />
      <input type="hidden" name={LAYOUT} value={entry(settled(entries).json, LAYOUT)} />
    </>
  );
}

function renderBlocks(entries: Entries, control: Control, props: FieldProps): VNode {
  const { call, context } = control;
  const { t } = call;
  const { json, page } = settled(entries);
  const blocks = blocksIn(page);
  const unlisted = Object.entries(isObject(page.blocks) ? page.blocks : {}).filter(
    ([id, block]) => plainTextOf(block) !== undefined && !blocks.some((each) => each.id === id),
  );
  return (
    <div
      id={controlId(props)}
      class="blocks-field"
      data-fieldname={BLOCKS}
      data-context={urlOf(call.scope.address, context.path)}
      data-adding={isAdding(control) || undefined}
    >
      <FieldNotes {...props} hint={undefined} />
      <input type="hidden" name={BLOCKS} value={entry(json, BLOCKS)} />
      <fieldset class="plain-blocks">
        <legend>{t('Text')}</legend>
        <p class="formHelp">{t('A blank line starts a new paragraph. Other blocks stay as they are.')}</p>
        {blocks.map((block, index) => renderPlain(t, block, index + 1))}
        {unlisted.map(([id, block]) => (
          <input key={id} type="hidden" name={TEXT + id} value={plainTextOf(block)} />
        ))}
        <TextArea
          name={MORE}
          label={t('New paragraphs')}
          value={entry(entries, AFTER) ? '' : entry(entries, MORE)}
        />
        <FormField name={AFTER} label={t('Where the new paragraphs go')}>
          <select id={controlId({ name: AFTER })} name={AFTER}>
            <option value="">{t('Choose a place…')}</option>
            <option value={AT_END}>{t('At the end')}</option>
            {blocks.map(({ id }, index) => (
              <option key={id} value={id}>
                {t('After block {number}', { number: index + 1 })}
              </option>
            ))}
          </select>
        </FormField>
      </fieldset>
    </div>
  );
}

function renderPlain(t: Translator, { id, type, data }: Block, number: number): VNode {
  const label = t('Block {number}', { number });
  const text = plainTextOf(data);
  if (text !== undefined) return <TextArea key={id} name={TEXT + id} label={label} rows={4} value={text} />;
  return (
    <p key={id} class="kept-block">
      <strong>{label}</strong> {slateText(data.value) || textOf(data.title) || type}
    </p>
  );
}
