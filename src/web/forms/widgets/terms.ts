import { fieldEnvironment } from '../../../content/field-environment.ts';
import { LIMITS } from '../../../kernel/limits.ts';
import { foldText } from '../../../kernel/text.ts';
import { vocabularyOf } from '../../../schema/convert.ts';
import type { Field } from '../../../schema/field.ts';
import type { TermPage, TermValue, Vocabulary } from '../../../schema/vocabulary.ts';
import { can } from '../../../security/check.ts';
import { urlOf } from '../../../site/address.ts';
import { vocabularyPoint } from '../../../site/vocabularies.ts';
import type { Option } from '../controls.tsx';
import type { Control } from '../widget.ts';

/** A value that has left the vocabulary stands for itself. */
export async function tokensOf(control: Control, values: readonly unknown[]): Promise<string[]> {
  const vocabulary = await open(control);
  const tokens: string[] = [];
  for (const value of values)
    tokens.push((await vocabulary.byValue(value as TermValue))?.token ?? String(value));
  return tokens;
}

/** Where terms are typed and not picked, a title does as well as a token. */
export async function tokenFor(control: Control, text: string): Promise<string> {
  const vocabulary = await open(control);
  if (!mayList(control) || (await vocabulary.byToken(text))) return text;
  const { terms } = await firstTerms(vocabulary, text);
  const [match, other] = terms.filter(({ title }) => foldText(title) === foldText(text));
  return match && !other ? match.token : text;
}

/** For text that a vocabulary only suggests: a script sends the token of a suggestion, and its value is meant. */
export async function valuesFor(control: Control, lines: readonly string[]): Promise<unknown[]> {
  if (!searchUrl(control)) return [...lines];
  const vocabulary = await open(control);
  const values = new Set<unknown>();
  for (const line of lines) {
    values.add(((await vocabulary.byValue(line)) ?? (await vocabulary.byToken(line)))?.value ?? line);
  }
  return [...values];
}

/** All the terms, unless they are too many or not for the actor to list. */
export async function allOptions(control: Control): Promise<Option[] | undefined> {
  const { source, choices } = termField(control);
  if (!mayList(control) || (typeof source === 'object' && source.queryOnly)) return undefined;
  const { terms, total } = await firstTerms(await open(control), '');
  if (!choices && total > LIMITS.formOptions) return undefined;
  // A field's own choices are part of the interface. A vocabulary translates for itself, or holds users' text.
  return terms.map(({ token, title }) => ({ value: token, label: choices ? control.call.t(title) : title }));
}

export async function optionsFor(control: Control, tokens: readonly string[]): Promise<Option[]> {
  const vocabulary = mayList(control) ? await open(control) : undefined;
  const options: Option[] = [];
  for (const value of tokens)
    options.push({ value, label: (await vocabulary?.byToken(value))?.title ?? value });
  return options;
}

/** Where a script finds terms, by adding the text to search for. */
export function searchUrl(control: Control): string | undefined {
  const { call, context, newType, name } = control;
  const { source, vocabulary } = termField(control);
  const base = urlOf(call.scope.address, context.path);
  if (!mayList(control)) return undefined;
  if (source)
    return `${base}/@querysources/${newType ? `${encodeURIComponent(newType)}/` : ''}${name}?query=`;
  return vocabulary && `${base}/@vocabularies/${vocabulary}?title=`;
}

function termField({ field }: Control): Field {
  return field.valueType?.kind === 'Choice' || field.valueType?.vocabulary ? field.valueType : field;
}

function open(control: Control): Promise<Vocabulary> {
  return vocabularyOf(termField(control), fieldEnvironment(control.call.scope, control.context));
}

function mayList(control: Control): boolean {
  const { scope } = control.call;
  const { source, vocabulary = '' } = termField(control);
  const guard = typeof source === 'object' ? source : scope.site.registry.get(vocabularyPoint, vocabulary);
  return guard?.permission === undefined || can(scope, guard.permission, control.context);
}

async function firstTerms(vocabulary: Vocabulary, text: string): Promise<TermPage> {
  if (vocabulary.page) return vocabulary.page(text, { start: 0, size: LIMITS.formOptions });
  const terms = await vocabulary.search(text);
  return { terms, total: terms.length };
}
