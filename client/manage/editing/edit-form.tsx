import { create } from '../../shared/dom.ts';
import { ask } from '../pickers/ask.tsx';
import { t } from '../t.ts';
import { Autosave } from './autosave.ts';
import { linkEventTimes } from './event-times.ts';
import { Preview } from './preview.ts';
import { recoverCopies } from './recover.tsx';
import { bodyOf, send, urlOf } from './send.ts';
import { Status } from './status.tsx';

/** As src/web/editing/edit-form.tsx writes them. */
interface Options {
  readonly key: string;
  readonly draftTime?: number;
  readonly hasChanges: boolean;
  readonly takesLock: boolean;
  readonly previewUrl: string;
  readonly siteZone: string;
}

interface Editing {
  readonly form: HTMLFormElement;
  readonly options: Options;
  readonly autosave: Autosave;
  readonly preview: Preview;
  readonly status: Status;
}

const HEARTBEAT_MS = 30_000;

export async function startEditing(form: HTMLFormElement): Promise<void> {
  const options = JSON.parse(form.dataset.editing ?? '') as Options;
  if (await recoverCopies(form, options.key)) return;

  linkEventTimes(form, options.siteZone);
  const status = new Status(form);
  const preview = new Preview(form, options.previewUrl);
  const autosave: Autosave = new Autosave(form, {
    ...options,
    onSending: () => status.say(t('Keeping a draft…')),
    onOutcome(outcome) {
      status.show(outcome, autosave.isAtRisk);
      if (!outcome.failure) void preview.refresh();
    },
  });
  const editing = { form, options, autosave, preview, status };
  watchForChanges(editing);
  takeOverButtons(editing);
  if (options.takesLock) holdLock(editing);
  form.classList.add('is-live');
}

function watchForChanges({ form, autosave }: Editing): void {
  const catchUp = (): void => void (autosave.isWaiting && autosave.flush());
  form.addEventListener('input', () => autosave.notice());
  addEventListener('online', catchUp);
  document.addEventListener('visibilitychange', catchUp);
  addEventListener('pageshow', () => {
    form.classList.remove('is-leaving');
    autosave.resume();
  });
  addEventListener('beforeunload', (event) => {
    const hasUnsentFile =
      form.querySelector('.is-uploading') !== null && !form.classList.contains('is-leaving');
    if (autosave.isAtRisk || hasUnsentFile) event.preventDefault();
  });
}

function holdLock({ form, autosave, status }: Editing): void {
  const hold = async (): Promise<void> =>
    status.showLock((await send(urlOf(form), 'hold', autosave.identity)).lock);
  void hold();
  setInterval(hold, HEARTBEAT_MS);
  addEventListener('pagehide', () => {
    // Each of the form's own buttons sees to the lock.
    if (!form.classList.contains('is-leaving'))
      navigator.sendBeacon(urlOf(form), bodyOf('leave', autosave.identity));
  });
}

function takeOverButtons(editing: Editing): void {
  const { form, autosave } = editing;
  const button = (action: string): HTMLElement | null =>
    form.querySelector(`.edit-actions [value="${action}"]`);
  button('draft')?.remove();
  button('preview')?.setAttribute('aria-pressed', 'false');

  let isBusy = false;
  form.addEventListener('submit', (event) => {
    const { submitter } = event;
    if (submitter?.hidden) return;
    event.preventDefault();
    if (isBusy || form.classList.contains('is-leaving') || !(submitter instanceof HTMLButtonElement)) return;
    isBusy = true;
    void press(editing, submitter).finally(() => {
      isBusy = false;
    });
  });
  // Whoever stops the browser from leaving, and goes on working, has a live form again.
  for (const type of ['input', 'pointerdown'] as const) {
    form.addEventListener(
      type,
      (event) => {
        if (!form.classList.contains('is-leaving') || (event.target as Element).closest('.edit-actions'))
          return;
        form.classList.remove('is-leaving');
        autosave.resume();
      },
      true,
    );
  }
  document.addEventListener('keydown', (event) => {
    if (
      event.key.toLowerCase() !== 's' ||
      !(event.ctrlKey || event.metaKey) ||
      event.shiftKey ||
      event.altKey
    )
      return;
    event.preventDefault();
    button('save')?.click();
  });
}

async function press(editing: Editing, button: HTMLButtonElement): Promise<void> {
  const { options, autosave, preview } = editing;
  if (button.value === 'preview') {
    if (!preview.isOpen && autosave.isWaiting) await autosave.flush();
    if (preview.isOpen) preview.close();
    else preview.open();
    button.setAttribute('aria-pressed', String(preview.isOpen));
  } else if (button.value === 'cancel' && (options.hasChanges || autosave.hasChanged)) {
    if (await confirmDiscard()) leave(editing, 'discard');
  } else if (['cancel', 'discard', 'revert'].includes(button.value)) {
    leave(editing, button.value);
  } else if (!(await autosave.flush()).failure) {
    // The site answers and has the draft, so nothing is lost whatever becomes of this request.
    leave(editing, button.value, button.getAttribute('formaction') ?? undefined);
  }
}

function leave({ form, autosave }: Editing, action: string, url?: string): void {
  autosave.stop();
  form.classList.add('is-leaving');
  const submitter = create('button', { name: '_action', value: action, formaction: url, hidden: true });
  form.append(submitter);
  // A form can't be sent again from within its own submit event.
  setTimeout(() => form.requestSubmit(submitter));
}

function confirmDiscard(): Promise<boolean | undefined> {
  return ask<boolean>(t('Discard your changes?'), (answer) => (
    <div class="edit-question">
      <p>{t('What you have changed since the last save will be gone for good.')}</p>
      <div class="formControls">
        <button type="button" class="button destructive" onClick={() => answer(true)}>
          {t('Discard changes')}
        </button>
        <button type="button" onClick={() => answer(false)}>
          {t('Keep editing')}
        </button>
      </div>
    </div>
  ));
}
