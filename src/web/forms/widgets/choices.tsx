import type { VNode } from 'preact';
import { toList } from '../../../kernel/json.ts';
import { isListKind } from '../../../schema/field.ts';
import { type Option, Select, TextArea, TextInput } from '../controls.tsx';
import { type Entries, entry, entryList } from '../entries.ts';
import { FieldGroup, type FieldProps } from '../field.tsx';
import type { Control, Widget } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';
import { LINES } from './plain.tsx';
import { allOptions, optionsFor, searchUrl, tokenFor, tokensOf, valuesFor } from './terms.ts';

/** Up to so many can be taken in at a glance, and need no search. */
const FEW = 20;

const choice: Widget = {
  name: 'choice',
  fits: ({ kind }) => kind === 'Choice',
  write: async (value, control) => ({
    [control.name]: ['', ...(await tokensOf(control, toList(value)))].slice(-1),
  }),
  read: (entries, control) =>
    entry(entries, control.name) ? tokenFor(control, entry(entries, control.name)) : null,
  async render(entries, control, props) {
    const value = entry(entries, control.name);
    const chosen = await optionsFor(control, value ? [value] : []);
    const all = await allOptions(control);
    if (!all) {
      return (
        <Enhanced by="terms" options={{ chosen, url: searchUrl(control) }}>
          <TextInput {...props} value={value} autocomplete="off" />
        </Enhanced>
      );
    }

    const options = withStrays(all, chosen);
    const none = { value: '', label: props.required ? control.call.t('Choose…') : control.call.t('Not set') };
    if (control.field.widget === 'radio') {
      const offered = props.required ? options : [...options, none];
      return <Boxes type="radio" options={offered} chosen={[value]} {...props} />;
    }
    const select = (
      <Select {...props} value={value} options={props.required && value ? options : [none, ...options]} />
    );
    return options.length > FEW ? (
      <Enhanced by="terms" options={{ chosen }}>
        {select}
      </Enhanced>
    ) : (
      select
    );
  },
};

const choices: Widget = {
  name: 'choices',
  fits: ({ kind, valueType }) => isListKind(kind) && valueType?.kind === 'Choice',
  async write(value, control) {
    const tokens = await tokensOf(control, toList(value));
    return { [control.name]: (await allOptions(control)) ? ['', ...tokens] : [tokens.join('\n')] };
  },
  async read(entries, control) {
    const tokens: string[] = [];
    for (const line of linesIn(entries, control)) tokens.push(await tokenFor(control, line));
    return tokens;
  },
  async render(entries, control, props) {
    const all = await allOptions(control);
    if (!all) return renderLines(entries, control, props, { free: false });

    const tokens = linesIn(entries, control);
    const chosen = await optionsFor(control, tokens);
    const options = inOrderOf(tokens, withStrays(all, chosen));
    const boxes = <Boxes type="checkbox" options={options} chosen={tokens} {...props} />;
    if (options.length <= FEW || control.field.widget === 'checkbox') return boxes;
    return (
      <Enhanced by="terms" options={{ chosen, multiple: true }}>
        {boxes}
      </Enhanced>
    );
  },
};

const lines: Widget = {
  name: 'lines',
  fits: ({ kind, valueType }) => isListKind(kind) && valueType !== undefined && valueType.kind in LINES,
  write: (value, { name }) => ({ [name]: [toList(value).join('\n')] }),
  read: (entries, control) => valuesFor(control, linesIn(entries, control)),
  render: (entries, control, props) =>
    searchUrl(control) ? (
      renderLines(entries, control, props, { free: true })
    ) : (
      <Lines entries={entries} control={control} {...props} />
    ),
};

export const choiceWidgets: readonly Widget[] = [choice, choices, lines];

function linesIn(entries: Entries, { name }: Control): string[] {
  return entryList(entries, name)
    .flatMap((text) => text.split('\n'))
    .filter((line) => line.trim() !== '');
}

async function renderLines(
  entries: Entries,
  control: Control,
  props: FieldProps,
  { free }: { free: boolean },
): Promise<VNode> {
  const chosen = await optionsFor(control, linesIn(entries, control));
  return (
    <Enhanced by="terms" options={{ chosen, url: searchUrl(control), multiple: true, free }}>
      <Lines entries={entries} control={control} {...props} />
    </Enhanced>
  );
}

function Lines({ entries, control, ...props }: FieldProps & { entries: Entries; control: Control }): VNode {
  const value = entryList(entries, control.name).join('\n');
  const rows = Math.min(Math.max(value.split('\n').length + 1, 3), 12);
  return <TextArea {...props} rows={rows} value={value} placeholder={control.call.t('One on each line')} />;
}

interface BoxesProps extends FieldProps {
  readonly type: 'radio' | 'checkbox';
  readonly options: readonly Option[];
  readonly chosen: readonly string[];
}

function Boxes({ type, options, chosen, ...field }: BoxesProps): VNode {
  return (
    <FieldGroup {...field}>
      <input type="hidden" name={field.name} value="" />
      <div class={options.length > FEW ? 'options many' : 'options'}>
        {options.map(({ value, label }) => (
          <label key={value} class="option">
            <input type={type as 'radio'} name={field.name} value={value} checked={chosen.includes(value)} />
            {label}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}

function withStrays(all: readonly Option[], chosen: readonly Option[]): Option[] {
  return [...all, ...chosen.filter(({ value }) => !all.some((option) => option.value === value))];
}

/** Boxes are sent in the page's order, so the chosen ones take each other's places to keep the list's. */
function inOrderOf(tokens: readonly string[], options: readonly Option[]): Option[] {
  const waiting = [...new Set(tokens)].map((token) => options.find(({ value }) => value === token));
  return options.map((option) => (tokens.includes(option.value) && waiting.shift()) || option);
}
