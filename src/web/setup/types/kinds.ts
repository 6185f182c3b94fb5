import { msg } from '../../../kernel/translator.ts';
import { type Field, isListKind } from '../../../schema/field.ts';

interface Kind {
  /** As `fieldFromFactory` knows it. */
  readonly factory: string;
  readonly kind: Field['kind'];
  readonly title: string;
  readonly icon: string;
}

/** The kinds of field that can be added, the usual ones first. */
export const KINDS: readonly Kind[] = [
  { factory: 'Text line (String)', kind: 'TextLine', title: msg('Line of text'), icon: 'type' },
  { factory: 'Text', kind: 'Text', title: msg('Several lines of text'), icon: 'text' },
  { factory: 'Rich Text', kind: 'RichText', title: msg('Formatted text'), icon: 'pilcrow' },
  { factory: 'Choice', kind: 'Choice', title: msg('One of several choices'), icon: 'list' },
  { factory: 'Multiple Choice', kind: 'Set', title: msg('Any of several choices'), icon: 'layout-list' },
  { factory: 'Yes/No', kind: 'Bool', title: msg('Yes or no'), icon: 'check' },
  { factory: 'Integer', kind: 'Int', title: msg('Whole number'), icon: 'list-ordered' },
  {
    factory: 'Floating-point number',
    kind: 'Float',
    title: msg('Number with decimals'),
    icon: 'list-ordered',
  },
  { factory: 'Date', kind: 'Date', title: msg('Date'), icon: 'calendar' },
  { factory: 'Date/Time', kind: 'Datetime', title: msg('Date and time'), icon: 'calendar-clock' },
  { factory: 'Image', kind: 'Image', title: msg('Image'), icon: 'image' },
  { factory: 'File Upload', kind: 'File', title: msg('File'), icon: 'file' },
  { factory: 'Email', kind: 'Email', title: msg('Email address'), icon: 'mail' },
  { factory: 'URL', kind: 'URI', title: msg('Web address'), icon: 'globe' },
  { factory: 'Relation Choice', kind: 'RelationChoice', title: msg('Link to one item'), icon: 'link' },
  { factory: 'Relation List', kind: 'RelationList', title: msg('Links to several items'), icon: 'link' },
  { factory: 'Password', kind: 'Password', title: msg('Password'), icon: 'lock' },
  { factory: 'JSONField', kind: 'JSON', title: msg('JSON data'), icon: 'code' },
];

export function kindTitle({ kind, valueType }: Field): string {
  if (isListKind(kind) && valueType?.kind !== 'Choice') return msg('List');
  const wanted = isListKind(kind) ? 'Set' : kind.replace('ASCII', 'Text');
  return KINDS.find((each) => each.kind === wanted)?.title ?? kind;
}
