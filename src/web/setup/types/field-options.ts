import { ValidationError } from '../../../kernel/errors.ts';
import { toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import {
  type Field,
  type Fields,
  hasBounds,
  hasLength,
  isFileKind,
  isListKind,
  isRelationKind,
} from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { permissionPoint } from '../../../security/permissions.ts';
import { changedField } from '../../../setup/field-input.ts';
import type { Scope } from '../../../site/scope.ts';
import type { Site } from '../../../site/site.ts';
import { vocabularyPoint } from '../../../site/vocabularies.ts';
import type { Values } from '../../../store/item.ts';
import { problemsOf } from '../../forms/schema-form.tsx';
import { textOf } from '../../page.ts';
import { names } from '../people/fields.ts';

const WITHOUT_DEFAULT = ['File', 'Image', 'Password', 'RichText', 'RelationChoice', 'RelationList'];
const WITH_WORDS = ['TextLine', 'Text', 'RichText', 'Email', 'Choice', 'Set', 'List', 'Tuple', 'File'];

const ACCEPT = field.list(field.textLine(), {
  title: msg('Accepted files'),
  description: msg('Such as .pdf or image/png. Leave it empty for all.'),
});
const TARGETS = field.list(field.choice({ vocabulary: 'plone.app.vocabularies.ReallyUserFriendlyTypes' }), {
  title: msg('Can link to'),
  description: msg('Tick none for all types.'),
});

/** The options that a field of this kind has, as the fields of a form. */
export function optionFields(site: Site, subject: Field): Fields {
  const { kind, valueType, choices, vocabulary, source, fields } = subject;
  const chooser = chooserOf(subject);
  const canDefault = !WITHOUT_DEFAULT.includes(kind) && chooser?.choices?.length !== 0;
  const [least, most] =
    isListKind(kind) || kind === 'RelationList'
      ? [msg('Fewest entries'), msg('Most entries')]
      : [msg('Fewest characters'), msg('Most characters')];
  const known = site.registry.all(permissionPoint).map(({ name }) => name);
  const permission = (title: string, held?: string): Field =>
    field.choice({ title, choices: [...new Set([...known, ...toList(held)])].sort() });

  return {
    required: field.bool({ title: msg('Must be filled in') }),
    ...(chooser && !chooser.source && termFields(site, chooser)),
    ...(canDefault && {
      default: { kind, valueType, choices, vocabulary, source, fields, title: msg('Default value') },
    }),
    ...(hasBounds(kind) && {
      minimum: { kind, title: msg('Minimum') },
      maximum: { kind, title: msg('Maximum') },
    }),
    ...(hasLength(kind) &&
      kind !== 'JSON' && {
        ...(kind !== 'RichText' && { minLength: field.int({ title: least, min: 0 }) }),
        maxLength: field.int({ title: most, min: 0 }),
      }),
    ...(isFileKind(kind) && { accept: ACCEPT }),
    ...(isRelationKind(kind) && { targetTypes: TARGETS }),
    ...(WITH_WORDS.includes(kind) && { searchable: field.bool({ title: msg('Searches find its words') }) }),
    languageIndependent: field.bool({ title: msg('The same in all translations') }),
    readPermission: permission(msg('Permission needed to see it'), subject.readPermission),
    writePermission: permission(msg('Permission needed to change it'), subject.writePermission),
  };
}

export function optionValues(subject: Field): Values {
  const chooser = chooserOf(subject);
  return {
    ...subject,
    minimum: subject.min,
    maximum: subject.max,
    choices: linesOf(chooser),
    vocabulary: chooser?.vocabulary,
  };
}

/** The field as a form over `optionFields` has left it. */
export async function withOptions(
  scope: Scope,
  name: string,
  subject: Field,
  values: Values,
): Promise<Field> {
  const { choices: _choices, vocabulary: _vocabulary, title, description, required, ...rest } = values;
  const list = (value: unknown): string[] | undefined => (names(value).length > 0 ? names(value) : undefined);
  const placed: Field = {
    ...subject,
    ...('accept' in values && { accept: list(values.accept) }),
    ...('targetTypes' in values && { targetTypes: list(values.targetTypes) }),
    ...('searchable' in values && { searchable: values.searchable === true || undefined }),
    languageIndependent: values.languageIndependent === true || undefined,
    readPermission: textOf(values.readPermission) || undefined,
    writePermission: textOf(values.writePermission) || undefined,
  };
  const input = { ...rest, title, description: textOf(description), required: required === true };
  try {
    const changed = await changedField(scope, name, placed, { ...input, ...termsIn(subject, values) });
    // Once more, since only now is the default held against the new lengths.
    const hasDefault = 'default' in values && toList(values.default).length > 0;
    if (hasDefault) return await changedField(scope, name, changed, { default: values.default });
    return 'default' in values ? { ...changed, default: undefined } : changed;
  } catch (error) {
    const problems = problemsOf(error).map((each) => ({
      ...each,
      field: each.field?.replace(`${name}.`, ''),
    }));
    throw new ValidationError(problems);
  }
}

function chooserOf(subject: Field): Field | undefined {
  return [subject, subject.valueType].find((each) => each?.kind === 'Choice');
}

function termFields({ registry }: Site, { vocabulary }: Field): Fields {
  const known = registry.all(vocabularyPoint).map(({ name }) => name);
  return {
    choices: field.text({
      title: msg('Choices'),
      description: msg('One on each line. To reword one that is in use, write: old wording|new wording'),
    }),
    vocabulary: field.choice({
      title: msg('Or a ready-made list'),
      choices: [...new Set([...known, ...toList(vocabulary)])].sort(),
    }),
  };
}

function linesOf(chooser?: Field): string {
  return (chooser?.choices ?? [])
    .map(({ token, title }) => (title === token ? token : `${token}|${title}`))
    .join('\n');
}

/** Nothing where they are as before, so that choices from code keep values that aren't text. */
function termsIn(subject: Field, values: Values): Values {
  if (!('choices' in values)) return {};
  const refuse = (message: string): Error =>
    new ValidationError([{ field: 'choices', code: 'Invalid', message }]);
  const chooser = chooserOf(subject);
  const lines = textOf(values.choices)
    .split('\n')
    .filter((line) => line.trim() !== '');
  const vocabulary = textOf(values.vocabulary);
  if (lines.length > 0 === (vocabulary !== ''))
    throw refuse(msg('Either write choices or pick a ready-made list.'));
  if (vocabulary) return vocabulary === chooser?.vocabulary ? {} : { vocabulary };
  if (lines.join('\n') === linesOf(chooser)) return {};

  const choices = lines.map((line) => {
    const [value = '', ...words] = line.split('|');
    return [value.trim(), words.join('|').trim() || value.trim()];
  });
  const distinct = new Set(choices.map(([value]) => value).filter(Boolean));
  if (distinct.size < choices.length) throw refuse(msg('Each choice needs a wording of its own.'));
  return { choices };
}
