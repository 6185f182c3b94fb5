import { fieldEnvironment } from '../../../content/field-environment.ts';
import { isObject, toList } from '../../../kernel/json.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { type Field, isListKind, isRelationKind } from '../../../schema/field.ts';
import { htmlToText } from '../../../schema/html.ts';
import { type Page, textOf } from '../../page.ts';
import { formatWhen } from '../../parts/dates.tsx';

/** A field's value as a reader would say it. */
export async function valueText(page: Page, field: Field, value: unknown): Promise<string> {
  const { t, targets } = page;
  if (field.kind === 'Bool') return value ? t('Yes') : t('No');
  if (value === null || value === undefined) return '';
  if (isRelationKind(field.kind)) {
    const uids = toList(value).map(textOf);
    await targets.load(uids);
    return uids
      .flatMap((uid) => targets.item(uid) ?? [])
      .map(titleOf)
      .join('\n');
  }
  if (isListKind(field.kind)) {
    const members = toList(value).map((member) =>
      valueText(page, field.valueType ?? { kind: 'TextLine' }, member),
    );
    return (await Promise.all(members)).join('\n');
  }
  if (field.kind === 'RichText' && isObject(value))
    return value.contentType === 'text/html' ? htmlToText(textOf(value.data)) : textOf(value.data);
  if (field.kind === 'Datetime') return formatWhen({ call: page, start: value, withTime: true });
  if (field.holds === 'link') return targets.resolve(textOf(value));
  if (field.kind === 'Choice') return choiceText(page, field, value);
  return typeof value === 'object' ? JSON.stringify(value, undefined, 1) : String(value);
}

async function choiceText({ scope, context, t }: Page, field: Field, value: unknown): Promise<string> {
  if (typeof value !== 'string') return String(value);
  const source = field.source ?? field.vocabulary;
  const term = source
    ? await (await fieldEnvironment(scope, context.item).vocabulary(source)).byValue(value)
    : field.choices?.find((choice) => choice.value === value);
  return term?.title ? t(term.title) : value;
}
