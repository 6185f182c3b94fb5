import { LinkTargets } from '../../../content/link-targets.ts';
import { parseUidLink } from '../../../content/links.ts';
import { isObject, toList } from '../../../kernel/json.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { type Field, isRelationKind } from '../../../schema/field.ts';
import type { Item } from '../../../store/item.ts';
import { textOf } from '../../page.ts';
import { TextInput } from '../controls.tsx';
import { entry, entryList } from '../entries.ts';
import { FieldGroup } from '../field.tsx';
import type { Control, Widget } from '../widget.ts';
import { Enhanced } from './enhanced.tsx';
import { asText } from './plain.tsx';

/** Targets that the actor may not view are not in the form, and the operation keeps them. */
const relation: Widget = {
  name: 'relation',
  fits: ({ kind }) => isRelationKind(kind),
  async write(value, control) {
    const targets = await visible(control, toList(value).map(textOf));
    return { [control.name]: ['', ...targets.map(({ uid }) => uid)] };
  },
  read(entries, { name, field }) {
    const references = [...entryList(entries, name), entry(entries, `${name}.add`).trim()].filter(Boolean);
    return field.kind === 'RelationList' ? references : (references.at(-1) ?? null);
  },
  async render(entries, control, props) {
    const { name, field, call } = control;
    const targets = await visible(control, entryList(entries, name));
    const chosen = targets.map((item) => ({ value: item.uid, label: titleOf(item) }));
    const added = entry(entries, `${name}.add`);
    return (
      <Enhanced
        by="relation"
        options={{ chosen, multiple: field.kind === 'RelationList', types: typesFor(field) }}
      >
        <FieldGroup {...props}>
          <input type="hidden" name={name} value="" />
          <div class="options">
            {chosen.map(({ value, label }) => (
              <label key={value} class="option">
                <input type="checkbox" name={name} value={value} checked />
                {label}
              </label>
            ))}
          </div>
          <input
            type="text"
            name={`${name}.add`}
            value={added}
            aria-label={call.t('Path of an item for {field}', { field: props.label })}
            placeholder={call.t('A path, such as /news/open-day')}
          />
        </FieldGroup>
      </Enhanced>
    );
  },
};

const link: Widget = {
  name: 'link',
  fits: ({ holds }) => holds === 'link',
  read: asText.read,
  async write(value, { name, call }) {
    const url = textOf(value);
    const uid = parseUidLink(url)?.uid;
    if (uid === undefined) return { [name]: [url] };
    const targets = new LinkTargets(call.scope);
    await targets.load([uid]);
    return { [name]: [targets.resolve(url)] };
  },
  render: (entries, { name }, props) => (
    <Enhanced by="link">
      <TextInput {...props} value={entry(entries, name)} />
    </Enhanced>
  ),
};

export const referenceWidgets: readonly Widget[] = [relation, link];

async function visible({ call }: Control, uids: readonly string[]): Promise<Item[]> {
  const targets = new LinkTargets(call.scope);
  await targets.load(uids);
  return uids.flatMap((uid) => targets.item(uid) ?? []);
}

/** Volto's schemas ask for an image in the options of its own widget. */
function typesFor({ targetTypes, widgetOptions }: Field): readonly string[] | undefined {
  const frontend = widgetOptions?.frontendOptions;
  const wantsImage =
    isObject(frontend) && isObject(frontend.widgetProps) && frontend.widgetProps.mode === 'image';
  return targetTypes ?? (wantsImage ? ['Image'] : undefined);
}
