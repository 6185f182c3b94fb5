import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { announce } from '../../shared/announce.ts';
import { Icon, IconButton } from '../pickers/icon-button.tsx';
import { t } from '../t.ts';
import { Entries, type PlainField, replaceControls } from './mount.tsx';
import { upload } from './upload.ts';

interface Shown {
  readonly filename: string;
  readonly size: number;
  readonly thumbnail?: string;
}

export interface FileOptions {
  readonly shown?: Shown;
}

interface Props extends FileOptions {
  readonly field: PlainField;
  readonly entry: string;
  readonly accept: string;
}

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

export function enhanceFile(wrapper: HTMLElement, { shown }: FileOptions): void {
  const find = (type: string): HTMLInputElement | null => wrapper.querySelector(`input[type="${type}"]`);
  // A file that was chosen before this script had loaded must still go with the form.
  if (find('file')?.files?.length) return;
  const kept = find('checkbox')?.checked ? { entry: '' } : { entry: find('hidden')?.value ?? '', shown };
  const accept = find('file')?.accept ?? '';
  replaceControls(wrapper, (field) => <FileField {...kept} field={field} accept={accept} />);
}

/** A file stays in its input until the site has confirmed it, so that it goes with the form in any case. */
function FileField({ field, accept, ...initial }: Props): VNode {
  const [entry, setEntry] = useState(initial.entry);
  const [shown, setShown] = useState(initial.shown);
  const [waiting, setWaiting] = useState<File>();
  const [isOver, setOver] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const button = useRef<HTMLButtonElement>(null);

  const settle = (receipt: string): void => {
    if (input.current) input.current.value = '';
    setWaiting(undefined);
    setEntry(receipt);
  };
  const progress = useUpload(field.form, waiting, settle);
  const take = (file: File | undefined): void => {
    if (!file || !input.current) return;
    const transfer = new DataTransfer();
    transfer.items.add(file);
    input.current.files = transfer.files;
    const thumbnail = file.type.startsWith('image/') ? URL.createObjectURL(file) : undefined;
    setShown({ filename: file.name, size: file.size, thumbnail });
    setWaiting(file);
  };
  const remove = (): void => {
    settle('');
    setShown(undefined);
    button.current?.focus();
  };
  const hover = (event: DragEvent, isInside: boolean): void => {
    event.preventDefault();
    setOver(isInside);
  };
  const { id } = field.attributes;

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button does the same as a drop
    <div
      class={['drop-zone', isOver && 'over', waiting && 'is-uploading'].filter(Boolean).join(' ')}
      onDragOver={(event) => hover(event, true)}
      onDragLeave={(event) => hover(event, false)}
      onDrop={(event) => {
        hover(event, false);
        take(event.dataTransfer?.files[0]);
      }}
    >
      <Entries name={field.name} values={[entry]} />
      <input
        ref={input}
        hidden
        type="file"
        name={field.name}
        accept={accept}
        onChange={({ currentTarget }) => take(currentTarget.files?.[0] ?? waiting)}
      />
      {shown && (
        <div class="current-file">
          {shown.thumbnail ? <img src={shown.thumbnail} alt="" /> : <Icon name="file" />}
          <span class="current-file-name">
            {shown.filename}
            <small>{readableSize(shown.size)}</small>
          </span>
          <IconButton
            icon="trash-2"
            label={t('Remove “{title}”', { title: shown.filename })}
            onClick={remove}
          />
        </div>
      )}
      <div class="with-unit">
        <button
          {...field.attributes}
          aria-labelledby={`${field.attributes['aria-labelledby']} ${id}-verb`}
          ref={button}
          type="button"
          onClick={() => input.current?.click()}
        >
          <Icon name="upload" />
          <span id={`${id}-verb`}>{shown ? t('Replace…') : t('Choose a file…')}</span>
        </button>
        <span class="formHelp">
          {waiting && progress === undefined ? t('It is sent when you save.') : t('Or drop one here.')}
        </span>
      </div>
      {progress !== undefined && <progress value={progress} aria-label={t('Upload')} />}
    </div>
  );
}

/** The share that has been sent, while an upload runs. Only a form that keeps drafts takes files early. */
function useUpload(
  form: HTMLFormElement,
  file: File | undefined,
  onDone: (receipt: string) => void,
): number | undefined {
  const [progress, setProgress] = useState<number>();
  useEffect(() => {
    if (!file || !form.dataset.editing) return undefined;
    const abort = new AbortController();
    const { signal } = abort;
    const attempt = async (): Promise<void> => {
      setProgress(0);
      const receipt = await upload(form, file, { signal, onProgress: setProgress });
      if (signal.aborted) return;
      setProgress(undefined);
      if (!receipt) return addEventListener('online', attempt, { once: true, signal });
      onDone(receipt);
      announce(t('“{title}” has been uploaded.', { title: file.name }));
    };
    void attempt();
    return () => {
      abort.abort();
      setProgress(undefined);
    };
  }, [file]);
  return progress;
}

function readableSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return (bytes / 1000 ** power).toLocaleString(t.locale, {
    style: 'unit',
    unit: UNITS[power],
    maximumFractionDigits: 1,
  });
}
