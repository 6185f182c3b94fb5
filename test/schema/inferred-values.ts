// Compiled by typescript.test.ts, and never run.
import { defineSchema, defineType, type TypeDefinition } from '../../src/schema/definitions.ts';
import type { RichTextValue, ValuesOf } from '../../src/schema/field.ts';
import { field } from '../../src/schema/field-builders.ts';
import type { ImageValue } from '../../src/schema/file-value.ts';
import { schemaFromXml } from '../../src/schema/supermodel/index.ts';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const slot = defineSchema({
  id: 'ISlot',
  fields: { minutes: field.int({ required: true }), room: field.int() },
});

const talk = defineType({
  id: 'Talk',
  basedOn: [slot, 'plone.basic', schemaFromXml('')],
  fields: {
    room: field.textLine({ required: true, validate: (name) => name.toUpperCase() }),
    level: field.choice({ choices: ['easy', { value: 2, title: 'Hard' }] }),
    tags: field.set(field.textLine()),
    abstract: field.richText(),
    photo: field.image(),
    scores: field.dict(field.float({ required: true })),
  },
  invariants: [({ minutes, room }) => (minutes > 60 ? room.trim() : undefined), 'talks.check'],
});

export const valuesAreInferred: Same<
  ValuesOf<NonNullable<typeof talk.fields>>,
  {
    minutes: number;
    room: string;
    level: 'easy' | 2 | null;
    tags: readonly string[];
    abstract: RichTextValue | null;
    photo: ImageValue | null;
    scores: Readonly<Record<string, number>> | null;
  }
> = true;

export const types: TypeDefinition[] = [talk, defineType({ id: 'Note', ...schemaFromXml('') })];

// @ts-expect-error A default has the field's type.
field.int({ default: 'five' });
// @ts-expect-error So has what a factory gives.
field.int({ defaultFactory: () => 'five' });
// @ts-expect-error An invariant sees only the fields that there are.
defineType({ id: 'Break', basedOn: [slot], invariants: [({ speaker }) => speaker] });
