import { type ComponentChildren, Fragment, h, type VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { type JsonObject, toList } from '../../../../src/kernel/json.ts';
import { IconButton } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { objectOf } from '../format/model.ts';
import type { Session } from '../session.ts';

export interface ControlProps {
  readonly session: Session;
  /** The block's. */
  readonly id: string;
  readonly data: JsonObject;
  change(update: (data: JsonObject) => JsonObject): void;
}

/** One setting of a block. It changes its own keys, and leaves all others. */
export type Control = (props: ControlProps) => ComponentChildren;

/** Labels by value. The first stands where nothing is stored. */
export type Options = Readonly<Record<string, string>>;

interface TextOptions {
  readonly hint?: string;
  readonly rows?: number;
  readonly isNumber?: boolean;
  /** Turns what was typed into what is stored. */
  parse?(typed: string): string;
}

/** A path has dots between its keys, as in `styles.align`. */
export function valueAt(data: JsonObject, path: string): unknown {
  return path.split('.').reduce<unknown>((value, key) => objectOf(value)[key], data);
}

export function withValue(data: JsonObject, path: string, value: unknown): JsonObject {
  const [key = '', ...rest] = path.split('.');
  const { [key]: before, ...others } = data;
  if (rest.length > 0) return { ...data, [key]: withValue(objectOf(before), rest.join('.'), value) };
  return value === undefined ? others : { ...data, [key]: value };
}

export function text(
  path: string,
  label: string,
  { hint, rows, isNumber, parse = String }: TextOptions = {},
): Control {
  return ({ data, change }) => {
    const id = useId();
    const control = {
      id,
      value: String(valueAt(data, path) ?? ''),
      'aria-describedby': hint && `${id}-hint`,
      onInput({ currentTarget: { value } }: { currentTarget: { value: string } }): void {
        change((old) =>
          withValue(old, path, isNumber ? value.replace(/\D/g, '') || undefined : parse(value)),
        );
      },
    };
    return (
      <div class="field">
        <label for={id}>{label}</label>
        {hint && (
          <p id={`${id}-hint`} class="formHelp">
            {hint}
          </p>
        )}
        {rows ? (
          <textarea {...control} rows={rows} />
        ) : (
          <input {...control} inputMode={isNumber ? 'numeric' : undefined} />
        )}
      </div>
    );
  };
}

/** `values` are what is stored for off and on, and `unset` says how the site reads a missing key. */
export function toggle(
  path: string,
  label: string,
  { unset = false, values: [off, on] = [false, true] }: { unset?: boolean; values?: [unknown, unknown] } = {},
): Control {
  return ({ data, change }) => {
    const stored = valueAt(data, path);
    const isOn = stored === undefined ? unset : stored === on;
    return (
      <Check
        label={label}
        isOn={isOn}
        onToggle={() => change((old) => withValue(old, path, isOn ? off : on))}
      />
    );
  };
}

export function choice(path: string, label: string, options: Options): Control {
  return ({ data, change }) => (
    <Select
      label={label}
      options={options}
      value={valueAt(data, path)}
      onChange={(value) => change((old) => withValue(old, path, value))}
    />
  );
}

export function choices(path: string, label: string, options: Options): Control {
  return (props) => <Checks {...props} path={path} label={label} options={options} />;
}

export function when(test: (data: JsonObject) => unknown, ...controls: Control[]): Control {
  return (props) => (test(props.data) ? all(controls, props) : null);
}

interface ListOptions {
  readonly add: string;
  readonly controls: readonly Control[];
  title(number: number): string;
  make(): JsonObject;
}

/** A list of objects with the same settings each, such as slides. */
export function list(path: string, { add, controls, title, make }: ListOptions): Control {
  return (props) => {
    const members = toList(valueAt(props.data, path)).map(objectOf);
    const [countAtFirst] = useState(members.length);
    const edit = (update: (members: JsonObject[]) => JsonObject[]): void =>
      props.change((old) => withValue(old, path, update(toList(valueAt(old, path)).map(objectOf))));
    const swap = (at: number): void =>
      edit((old) => old.toSpliced(at, 2, ...old.slice(at, at + 2).reverse()));
    return (
      <div class="field">
        {members.map((data, at) => (
          <details key={data['@id'] ?? at} class="editor-member" open={at === 0 || at >= countAtFirst}>
            <summary>{title(at + 1)}</summary>
            {all(controls, {
              ...props,
              data,
              change: (update) =>
                edit((old) => old.map((each, index) => (index === at ? update(each) : each))),
            })}
            <IconButton
              icon="arrow-up"
              label={t('Move up')}
              disabled={at === 0}
              onClick={() => swap(at - 1)}
            />
            <IconButton
              icon="arrow-down"
              label={t('Move down')}
              disabled={at === members.length - 1}
              onClick={() => swap(at)}
            />
            <IconButton
              icon="trash-2"
              label={t('Remove')}
              onClick={() => edit((old) => old.toSpliced(at, 1))}
            />
          </details>
        ))}
        <button type="button" class="small" onClick={() => edit((old) => [...old, make()])}>
          {add}
        </button>
      </div>
    );
  };
}

export function Check({ label, isOn, onToggle }: { label: string; isOn: boolean; onToggle(): void }): VNode {
  return (
    <label class="option">
      <input type="checkbox" checked={isOn} onChange={onToggle} />
      {label}
    </label>
  );
}

export function Checks({
  data,
  change,
  path,
  label,
  options,
}: ControlProps & { path: string; label: string; options: Options }): VNode {
  const chosen = toList(valueAt(data, path));
  const flip = (value: string): unknown[] =>
    chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value];
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      {Object.entries(options).map(([value, title]) => (
        <Check
          key={value}
          label={title}
          isOn={chosen.includes(value)}
          onToggle={() => change((old) => withValue(old, path, flip(value)))}
        />
      ))}
    </fieldset>
  );
}

interface SelectProps {
  readonly label: string;
  readonly options: Options;
  readonly value: unknown;
  onChange(value: string): void;
}

/** A stored value that isn't among the options is offered too. */
export function Select({ label, options, value, onChange }: SelectProps): VNode {
  const id = useId();
  const chosen = typeof value === 'string' && value ? value : (Object.keys(options)[0] ?? '');
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={chosen} onChange={(event) => onChange(event.currentTarget.value)}>
        {Object.entries({ ...options, [chosen]: options[chosen] ?? chosen }).map(([key, title]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function all(controls: readonly Control[], props: ControlProps): VNode {
  return h(Fragment, null, ...controls.map((control) => h(control, props))) as VNode;
}
