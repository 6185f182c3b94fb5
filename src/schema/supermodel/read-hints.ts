import { own } from '../../kernel/json.ts';
import { attributeOf, I18N_NAMESPACE, splitQualified, type XmlElement } from '../../kernel/xml.ts';
import type { Field } from '../field.ts';
import { validatorPoint } from '../named-code.ts';
import { permissionTitle } from '../permission-ids.ts';
import { NAMESPACES } from './names.ts';
import { invalid, keptName, note, type ReadOptions, readFlag } from './reading.ts';
import { effectOfWidget } from './widgets.ts';

type Hint = (value: string, element: XmlElement, options: ReadOptions) => Partial<Field>;

const { form, security, marshal, indexer, lingua } = NAMESPACES;

const HINTS: Readonly<Record<string, Hint>> = {
  [`{${form}}before`]: (before) => ({ before }),
  [`{${form}}after`]: (after) => ({ after }),
  [`{${form}}mode`]: readMode,
  [`{${form}}omitted`]: readOmitted,
  [`{${form}}widget`]: readWidgetClass,
  [`{${form}}validator`]: (name, element, options) => ({
    validate: keptName(options, element, { point: validatorPoint, name, otherwise: 'it checks nothing' }),
  }),
  [`{${security}}read-permission`]: (...given) => ({ readPermission: readPermission(...given) }),
  [`{${security}}write-permission`]: (...given) => ({ writePermission: readPermission(...given) }),
  [`{${marshal}}primary`]: flag('primary'),
  [`{${indexer}}searchable`]: flag('searchable'),
  [`{${lingua}}independent`]: flag('languageIndependent'),
};

/** Read elsewhere. */
const QUIET_NAMESPACES: readonly string[] = [I18N_NAMESPACE, NAMESPACES.pleach];

/** What the attributes of a field's element say about forms, rights and indexing. */
export function readHints(element: XmlElement, options: ReadOptions): Partial<Field> {
  const hints: Partial<Field> = {};
  const others: Record<string, string> = {};
  for (const [key, value] of Object.entries(element.attributes)) {
    const { namespace, name } = splitQualified(key);
    const hint = own(HINTS, key);
    if (hint) {
      if (value.trim() !== '') Object.assign(hints, hint(value.trim(), element, options));
    } else if (namespace === security || /^(read|write)[-_]permission$/.test(name)) {
      // To skip a misspelt guard would open the field to everyone.
      throw invalid(options, element, `'${key}' is not read-permission or write-permission of ${security}.`);
    } else if (namespace === '') {
      if (name !== 'name' && name !== 'type') note(options, element, `The attribute '${name}' is left out.`);
    } else if (!QUIET_NAMESPACES.includes(namespace)) {
      others[key] = value;
      if (namespace === NAMESPACES.users) continue;
      note(options, element, `The attribute '${name}' of ${namespace} has no effect. It is kept for export.`);
    }
  }
  return Object.keys(others).length > 0 ? { ...hints, otherAttributes: others } : hints;
}

/** A `<form:widget>` element, whose children are the widget's settings. */
export function readWidget(element: XmlElement, options: ReadOptions): Partial<Field> {
  const className = attributeOf(element, 'type');
  for (const setting of element.children)
    note(options, setting, `The widget's <${setting.name}> is left out.`);
  return className ? readWidgetClass(className, element, options) : {};
}

function flag(name: 'primary' | 'searchable' | 'languageIndependent'): Hint {
  return (value, element, options) => (readFlag(options, element, value) ? { [name]: true } : {});
}

function readWidgetClass(className: string, element: XmlElement, options: ReadOptions): Partial<Field> {
  const effect = effectOfWidget(className);
  if (!effect) note(options, element, `The widget '${className}' is left out. The field has its usual one.`);
  return effect ?? {};
}

function readPermission(id: string, element: XmlElement, options: ReadOptions): string {
  const registered = options.registry?.all<{ name: string }>({
    name: 'permission',
    keyOf: ({ name }) => name,
  });
  const title = permissionTitle(
    id,
    registered?.map(({ name }) => name),
  );
  if (!title) note(options, element, `The permission '${id}' is unknown, so no one has it.`);
  return title ?? id;
}

function readMode(text: string, element: XmlElement, options: ReadOptions): Partial<Field> {
  const { add, edit } = byForm(text, element, options);
  const mode = edit ?? add;
  if (mode === undefined) return {};
  if (mode !== 'input' && mode !== 'display' && mode !== 'hidden') {
    throw invalid(options, element, `form:mode is input, display or hidden, not '${mode}'.`);
  }
  if ((add ?? 'input') === (edit ?? 'input')) return { mode };
  note(options, element, `form:mode '${text}' is left out, since a field has one mode in all forms.`);
  return {};
}

function readOmitted(text: string, element: XmlElement, options: ReadOptions): Partial<Field> {
  const { add = '', edit = '' } = byForm(text, element, options);
  const [inAdd, inEdit] = [add, edit].map((value) => readFlag(options, element, value));
  if (inAdd === inEdit) return inAdd ? { omitted: true } : {};
  return { omitted: inAdd ? 'add' : 'edit' };
}

/** Reads `value` or `interface:value …`, where the add or edit form's own value wins. */
function byForm(text: string, element: XmlElement, options: ReadOptions): { add?: string; edit?: string } {
  const values = new Map<string, string>();
  for (const entry of text.split(/\s+/)) {
    const [value = '', name = 'IForm'] = entry.split(':').reverse();
    const known = /\b(?:I(Add|Edit|)Form|Interface)$/.exec(name);
    if (known) values.set(known[1] ?? '', value);
    else note(options, element, `The setting for the form '${name}' is left out.`);
  }
  return { add: values.get('Add') ?? values.get(''), edit: values.get('Edit') ?? values.get('') };
}
