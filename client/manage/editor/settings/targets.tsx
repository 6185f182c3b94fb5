import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type JsonObject, toList } from '../../../../src/kernel/json.ts';
import { Icon, IconButton } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { objectOf, textOf } from '../format/model.ts';
import { asPicked, chooseTarget, linkTo, type Target, useTarget } from '../links.tsx';
import { uploadImage, uploadInto } from '../upload.ts';
import { type Control, type ControlProps, valueAt, withValue } from './controls.tsx';

interface TargetOptions {
  readonly types?: readonly string[];
  /** Stored as an address, and not as a list of picked items. */
  readonly isBare?: boolean;
  /** What else the block takes from its new target. */
  copy?(target: Target, data: JsonObject): JsonObject;
}

/** An item of the site, or an address. An image can be uploaded too. */
export function target(path: string, label: string, { types, isBare, copy }: TargetOptions = {}): Control {
  return (props) => {
    const { session, id, data, change } = props;
    const link = linkIn(valueAt(data, path));
    const { name } = useTarget(link);
    const choose = async (): Promise<void> => {
      const chosen = await chooseTarget(session, label, types);
      if (chosen === undefined) return;
      if (session.uploads.get(id)?.error) session.uploads.delete(id);
      change((old) => ({
        ...withValue(old, path, isBare ? linkTo(chosen) : asPicked(chosen)),
        ...copy?.(chosen, old),
      }));
    };
    const store = (url: string): void =>
      change((old) => withValue(old, path, isBare ? url : [{ '@id': url, image_field: 'image' }]));
    return (
      <fieldset class="field editor-target">
        <legend>{label}</legend>
        <button type="button" onClick={choose}>
          <Icon name={link ? 'pencil' : 'search'} />
          <span>{name || t('Choose…')}</span>
        </button>
        {types?.includes('Image') && <Upload {...props} isOwn={path === 'url'} onDone={store} />}
        {link && (
          <IconButton
            icon="x"
            label={t('Clear')}
            onClick={() => change((old) => withValue(old, path, undefined))}
          />
        )}
      </fieldset>
    );
  };
}

/** `focal_point` for the image at `path`. */
export function focalPoint(path: string): Control {
  return ({ data, change }) => {
    const { item } = useTarget(linkIn(valueAt(data, path)));
    if (!item) return null;
    const { x = 0.5, y = 0.5 } = objectOf(data.focal_point);
    const point = { x: Number(x), y: Number(y) };
    const moveTo = (x: number, y: number): void =>
      change((old) => ({ ...old, focal_point: { x: share(x), y: share(y) } }));
    const onClick = ({ currentTarget, clientX, clientY, detail }: MouseEvent): void => {
      const { left, top, width, height } = (currentTarget as HTMLElement).getBoundingClientRect();
      if (detail > 0) moveTo((clientX - left) / width, (clientY - top) / height);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      moveTo(point.x + step[0], point.y + step[1]);
    };
    return (
      <fieldset class="field">
        <legend>{t('Focal point')}</legend>
        <p class="formHelp">
          {t('It stays in view where the image is cropped. Click, or use the arrow keys.')}
        </p>
        <button
          type="button"
          class="editor-focal"
          aria-label={t('Focal point: {x, number, percent} across, {y, number, percent} down', point)}
          onClick={onClick}
          onKeyDown={onKeyDown}
        >
          <img src={`${item['@id']}/@@images/image/preview`} alt="" />
          <span style={{ left: `${point.x * 100}%`, top: `${point.y * 100}%` }} />
        </button>
      </fieldset>
    );
  };
}

const STEPS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-0.05, 0],
  ArrowRight: [0.05, 0],
  ArrowUp: [0, -0.05],
  ArrowDown: [0, 0.05],
};

/** A block's own image shows its progress in the block, and any other here. */
function Upload({
  session,
  id,
  isOwn,
  onDone,
}: ControlProps & { isOwn: boolean; onDone(url: string): void }): VNode {
  const [state, setState] = useState<{ share?: number; error?: string }>({});
  const input = useRef<HTMLInputElement | null>(null);
  const upload = async (file: File): Promise<void> => {
    if (isOwn) return uploadInto(session, id, file);
    try {
      onDone(await uploadImage(session.setting.context, file, (share) => setState({ share })));
      setState({});
    } catch (error) {
      setState({ error: error instanceof Error ? error.message : String(error) });
    }
  };
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const [file] = currentTarget.files ?? [];
    if (file) void upload(file);
    currentTarget.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        <Icon name="upload" />
        {t('Upload')}
      </button>
      <input ref={input} type="file" accept="image/*" hidden onChange={onChange} />
      {state.share !== undefined && <progress value={state.share} aria-label={t('Upload')} />}
      {state.error && (
        <p class="fieldErrorBox" role="alert">
          {state.error}
        </p>
      )}
    </>
  );
}

function linkIn(value: unknown): string | undefined {
  const [first] = toList(value);
  return textOf(first) || textOf(objectOf(first)['@id']) || undefined;
}

function share(value: number): number {
  return Math.round(Math.min(Math.max(value, 0), 1) * 100) / 100;
}
