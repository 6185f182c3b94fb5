import type { JsonObject } from '../../../src/kernel/json.ts';
import { settings } from '../../shared/settings.ts';
import { ask } from '../pickers/ask.tsx';
import { ItemPicker, type PickedItem } from '../pickers/item-picker.tsx';
import { useAnswer } from '../pickers/use-answer.ts';
import { t } from '../t.ts';
import type { Session } from './session.ts';

/** An item of the site, or an address elsewhere. */
export type Target = PickedItem | string;

export function chooseTarget(
  { setting }: Session,
  title: string,
  types?: readonly string[],
): Promise<Target | undefined> {
  // Most pages hold nothing, so their neighbours are the better start for a link.
  const isRoot = setting.context === settings().portalUrl;
  const start = setting.isAdding || isRoot ? setting.context : setting.context.replace(/\/[^/]*$/, '');
  return ask<Target>(title, (answer) => (
    <ItemPicker start={start} types={types} onPick={answer} onAddress={answer} />
  ));
}

/** By UID, so that it outlives a move. */
export function linkTo(target: Pick<PickedItem, 'UID'> | string): string {
  return typeof target === 'string' ? target : `../resolveuid/${target.UID}`;
}

/** As Volto's object browser stores a choice. */
export function asPicked(target: Target): JsonObject[] {
  if (typeof target === 'string') return [{ '@id': target, title: target.replace(/^https?:\/\//, '') }];
  const { '@type': type, title, description } = target;
  return [{ '@id': linkTo(target), '@type': type, title, Title: title, Description: description }];
}

export function uidIn(link: string | undefined): string | undefined {
  return /resolveuid\/([\w-]+)/i.exec(link ?? '')?.[1];
}

/** The name of what a stored link leads to, and its item if the user may view that. */
export function useTarget(link: string | undefined): { name: string; item?: PickedItem } {
  const uid = uidIn(link);
  const { result, isCurrent } = useAnswer<{ items: PickedItem[] }>(
    uid && `${settings().portalUrl}/@search?UID=${uid}`,
  );
  if (!uid) return { name: link ?? '' };
  if (!isCurrent) return { name: t('Loading…') };
  const item = result?.items[0];
  return { item, name: item ? item.title || item['@id'] : t("An item that you can't see") };
}

/** Links the selected text, or the link with the caret. With neither, the target's name is written. */
export async function editLink(session: Session): Promise<void> {
  const target = await chooseTarget(session, t('Link'));
  const { editor } = session;
  editor.view.focus();
  if (target === undefined) return;

  const href = linkTo(target);
  if (!editor.state.selection.empty || editor.isActive('link')) {
    editor.chain().extendMarkRange('link').setMark('link', { href }).run();
    editor.commands.setTextSelection(editor.state.selection.to);
    return;
  }
  const text = typeof target === 'string' ? target.replace(/^mailto:/, '') : target.title || target['@id'];
  editor.commands.insertContent({ type: 'text', text, marks: [{ type: 'link', attrs: { href } }] });
}
