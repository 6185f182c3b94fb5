import { render, type VNode } from 'preact';
import { create } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { t } from '../t.ts';
import type { Failure, Outcome } from './send.ts';

/** Tells how the draft is doing: quietly beside the buttons, and with a notice where it can't be kept. */
export class Status {
  readonly #line: Element | null;
  readonly #lock: Element | null;
  readonly #notice = create('div', { class: 'edit-trouble', role: 'alert' });
  #lockHtml: string | undefined;

  constructor(form: HTMLFormElement) {
    this.#line = form.querySelector('.edit-status');
    this.#lock = form.querySelector('#edit-lock');
    form.querySelector('.edit-actions')?.append(this.#notice);
  }

  say(text: string): void {
    this.#line?.replaceChildren(text);
  }

  show({ failure, lock }: Outcome, isAtRisk: boolean): void {
    this.say(failure ? t('Not saved') : t('Draft kept'));
    render(failure && <Trouble failure={failure} isAtRisk={isAtRisk} />, this.#notice);
    this.showLock(lock);
  }

  showLock(html: string | undefined): void {
    if (html === undefined || html === this.#lockHtml || !this.#lock) return;
    this.#lockHtml = html;
    this.#lock.innerHTML = html;
  }
}

function Trouble({ failure, isAtRisk }: { failure: Failure; isAtRisk: boolean }): VNode {
  return (
    <p class="portalMessage warning">
      {failure === 'offline' && t('The site can’t be reached. Save again when the connection is back.')}
      {failure === 'logged-out' && (
        <>
          {t('You are no longer logged in.')}{' '}
          <a href={`${settings().portalUrl}/login`} target="_blank" rel="noopener">
            {t('Log in again in a new tab.')}
          </a>
        </>
      )}
      {(failure === 'refused' || failure === 'conflict') &&
        t('The site refuses this draft. The item may be gone, or no longer yours to edit.')}{' '}
      {isAtRisk
        ? t('Keep this page open: your changes are nowhere else.')
        : t('Your changes are kept in this browser.')}
    </p>
  );
}
