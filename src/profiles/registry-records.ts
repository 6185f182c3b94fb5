import { fieldEnvironment } from '../content/field-environment.ts';
import { canonicalJson, isObject, own } from '../kernel/json.ts';
import { attributeOf, childNamed, childrenNamed, type XmlElement } from '../kernel/xml.ts';
import { isEmpty } from '../schema/constraints.ts';
import type { Field } from '../schema/field.ts';
import { parseValues } from '../schema/parse-values.ts';
import { resolveField } from '../schema/resolve.ts';
import { type ModelNote, readField, readValue } from '../schema/supermodel/index.ts';
import { disclosedSetting } from '../setup/secret-settings.ts';
import type { Scope } from '../site/scope.ts';
import { type Setting, settingPoint } from '../site/settings.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import type { Item } from '../store/item.ts';
import type { SetupEntry } from '../store/sites.ts';
import { Draft } from './draft.ts';
import { isSame } from './merge.ts';
import type { ProfileFile } from './profile-file.ts';

/** A site's settings as the records of a profile change them, one after another. */
export class Records {
  readonly #scope: Scope;
  readonly #root: Item;
  readonly #settings: Draft<Setting>;
  /** Undefined puts a setting back to its default. */
  readonly #values = new Map<string, unknown>();

  constructor(scope: Scope, root: Item) {
    this.#scope = scope;
    this.#root = root;
    this.#settings = new Draft(scope.site, settingPoint);
  }

  has(name: string): boolean {
    return this.#settings.get(name) !== undefined;
  }

  names(): string[] {
    return this.#settings.all().map(({ name }) => name);
  }

  /** Code goes on reading a setting that it defines, so that one only loses its value. */
  remove(name: string): void {
    this.#values.set(name, undefined);
    if (!this.#settings.fromCode(name)) this.#settings.remove(name);
  }

  /** Defines the setting by a `<field>`, unless code does. False where the field is of no use. */
  define(file: ProfileFile, element: XmlElement, name: string): boolean {
    const { registry } = this.#scope.site;
    const notes: ModelNote[] = [];
    const reference = attributeOf(element, 'ref');
    const field =
      reference === undefined
        ? readField(element, { fileName: file.name, registry, notes })
        : this.#settings.get(reference)?.field;

    const original = this.#settings.fromCode(name)?.field;
    if (original) {
      if (field?.kind !== original.kind) file.skip(element, `'${name}' stays a ${original.kind} field.`);
      return true;
    }
    const lacking = [field, field?.valueType, field?.keyType].find(
      (each) => each?.kind === 'Choice' && each.vocabulary && !registry.get(vocabularyPoint, each.vocabulary),
    );
    if (!field || lacking) {
      const part = lacking
        ? `vocabulary '${lacking.vocabulary}'`
        : `field '${reference ?? element.attributes.type}'`;
      file.skip(element, `The record '${name}' is left out, since the site lacks its ${part}.`);
      return false;
    }

    file.takeNotes(notes);
    const current = this.#settings.get(name);
    if (current && current.field.kind !== field.kind) this.#values.set(name, undefined);
    // An export leaves out a secret's default, which is no reason to lose it.
    const exported = current && {
      ...current.field,
      default: disclosedSetting(this.#scope.site, name, current.field).field.default,
    };
    if (!isSame(exported, field)) this.#settings.set({ name, field });
    return true;
  }

  /** Gives a known setting the value in a `<value>`. One that it can't take is refused. */
  async assign(file: ProfileFile, element: XmlElement, name: string): Promise<void> {
    const { field } = this.#settings.get(name) as Setting;
    const { registry } = this.#scope.site;
    const notes: ModelNote[] = [];
    const given = readValue(element, field, { fileName: file.name, registry, notes });
    file.takeNotes(notes);

    const current = this.#valueOf(name, field);
    const value = file.flag(element, 'purge', true) ? given : combined(file, element, current, given);
    if (canonicalJson(value) === canonicalJson(current) || (value === null && isEmpty(current))) return;

    const environment = fieldEnvironment(this.#scope, this.#root);
    const fields = { [name]: resolveField(registry, field) };
    const input = {
      [name]: value ?? (typeof current === 'string' && field.kind.includes('Text') ? '' : null),
    };
    const { changes, problems } = await parseValues(fields, input, environment);
    const [problem] = problems;
    if (problem) throw file.error(element, `'${name}' can't take this value. ${problem.message}`);
    this.#values.set(name, own(changes, name) ?? undefined);
  }

  entries(): SetupEntry[] {
    const values = [...this.#values].map(([key, value]) => ({ kind: 'setting', key, value }));
    return [...this.#settings.entries(), ...values];
  }

  #valueOf(name: string, field: Field): unknown {
    const stored = this.#values.has(name)
      ? this.#values.get(name)
      : this.#scope.site.setup.get('setting')?.get(name);
    return stored ?? field.default ?? field.missingValue ?? null;
  }
}

/** With `purge="False"` a list gains members and a dict gains keys, as do the lists in it that say so too. */
function combined(file: ProfileFile, element: XmlElement, current: unknown, given: unknown): unknown {
  if (Array.isArray(current) && Array.isArray(given)) {
    const known = new Set(current.map(canonicalJson));
    return [...current, ...given.filter((member) => !known.has(canonicalJson(member)))];
  }
  if (!isObject(current) || !isObject(given) || (!childNamed(element, 'element') && element.text.trim()))
    return given;

  const merged = childrenNamed(element, 'element').map((member) => {
    const key = attributeOf(member, 'key') ?? '';
    const value = own(given, key);
    return [key, file.flag(member, 'purge', true) ? value : combined(file, member, own(current, key), value)];
  });
  return { ...current, ...Object.fromEntries(merged) };
}
