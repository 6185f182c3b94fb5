import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useState } from 'preact/hooks';
import { t } from '../../t.ts';
import { placesOf } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { BlockBar } from './block-bar.tsx';
import { Handle } from './handle.tsx';
import { SelectionBar } from './selection-bar.tsx';
import { SettingsPanel } from './settings-panel.tsx';
import { SlashMenu } from './slash-menu.tsx';

const NOTICE_TIME = 8000;

/** All that stands around the document. It is drawn anew with each change to that. */
export function Chrome({ session }: { session: Session }): VNode {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => session.listen(redraw), []);
  const id = session.settingsFor;
  const [block] = id === undefined ? [] : placesOf(session.editor.state.doc, id);
  return (
    <>
      <Handle session={session} />
      <SlashMenu session={session} />
      <SelectionBar session={session} />
      {id !== undefined && block && <SettingsPanel key={id} session={session} id={id} node={block.node} />}
      <UploadGuard session={session} />
      <BlockBar session={session} />
    </>
  );
}

/** A save during an upload would leave the image out. */
function UploadGuard({ session }: { session: Session }): VNode | null {
  const [wasHeld, setHeld] = useState(false);
  const isUploading = (): boolean => [...session.uploads.values()].some(({ error }) => !error);
  useEffect(() => {
    const form = session.editor.view.dom.closest('form');
    const hold = (event: SubmitEvent): void => {
      if (!isUploading() || event.submitter?.getAttribute('value') === 'cancel') return;
      event.preventDefault();
      event.stopImmediatePropagation();
      setHeld(true);
    };
    form?.addEventListener('submit', hold, { capture: true });
    return () => form?.removeEventListener('submit', hold, { capture: true });
  }, []);
  useEffect(() => {
    const timer = wasHeld && !isUploading() ? setTimeout(() => setHeld(false), NOTICE_TIME) : undefined;
    return () => clearTimeout(timer);
  }, [wasHeld, isUploading()]);
  if (!wasHeld) return null;
  return (
    <p class="portalMessage warning editor-held" role="alert">
      {isUploading()
        ? t('An image is still on its way, so nothing has been saved yet.')
        : t('The upload has ended. You can save now.')}
    </p>
  );
}
