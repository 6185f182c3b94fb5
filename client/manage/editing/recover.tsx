import { render } from 'preact';
import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';
import { type Copy, forgetCopy, ownCopies, sendWaitingCopies } from './local-copies.ts';
import { send, urlOf } from './send.ts';

/** Brings back what this browser couldn't send last time. True where the page is loaded anew to show it. */
export async function recoverCopies(form: HTMLFormElement, key: string): Promise<boolean> {
  if (ownCopies(`${key}/`).length === 0) return false;
  form.inert = true;
  const { recovered, outrun } = await sendWaitingCopies(`${key}/`);
  if (recovered) location.replace(urlOf(form));
  else form.inert = false;
  for (const [name, copy] of outrun) offer(form, name, copy);
  return recovered;
}

/** There are two drafts, and only their author can say which counts. */
function offer(form: HTMLFormElement, name: string, copy: Copy): void {
  const notice = create('div', { class: 'portalMessage warning', role: 'status' });
  const time = new Date(copy.time).toLocaleString(t.locale, { dateStyle: 'medium', timeStyle: 'short' });
  const drop = (): void => {
    forgetCopy(name);
    notice.remove();
  };
  const use = async (): Promise<void> => {
    if ((await send(copy.url, 'autosave', copy.pairs)).failure) return;
    drop();
    location.replace(urlOf(form));
  };
  render(
    <>
      <p>{t('This browser has other changes from {time} that never reached the site.', { time })}</p>
      <button type="button" onClick={use}>
        {t('Use them instead')}
      </button>
      <button type="button" onClick={drop}>
        {t('Discard them')}
      </button>
    </>,
    notice,
  );
  form.querySelector('.edit-notices')?.append(notice);
}
