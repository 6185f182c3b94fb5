import { type BehaviorDefinition, defineBehavior } from '../schema/definitions.ts';
import { field } from '../schema/field-builders.ts';

export const CATEGORIZATION = { id: 'categorization', title: 'Categorization' };

export const description = field.text({
  title: 'Summary',
  description: 'Shown with the title in listings and search results.',
  missingValue: '',
  maxLength: 10_000,
});

const userIds = { fieldset: 'ownership', vocabulary: 'plone.app.vocabularies.Users' };

export const dublinCore: readonly BehaviorDefinition[] = [
  defineBehavior({
    id: 'plone.basic',
    title: 'Basic metadata',
    fields: {
      title: field.textLine({
        title: 'Title',
        required: true,
        missingValue: '',
        maxLength: 1024,
        before: '*',
      }),
      description: { ...description, after: 'title' },
    },
  }),
  defineBehavior({
    id: 'plone.categorization',
    title: 'Categorization',
    fieldsets: [CATEGORIZATION],
    fields: {
      subjects: field.tuple(field.textLine(), {
        title: 'Tags',
        description: 'Words that tie this item to others on the same subject.',
        fieldset: 'categorization',
        vocabulary: 'plone.app.vocabularies.Keywords',
        searchable: true,
      }),
      language: field.choice({
        title: 'Language',
        fieldset: 'categorization',
        vocabulary: 'plone.app.vocabularies.SupportedContentLanguages',
        missingValue: '',
      }),
    },
  }),
  defineBehavior({
    id: 'plone.publication',
    title: 'Date range',
    fieldsets: [{ id: 'dates', title: 'Dates' }],
    fields: {
      effective: field.datetime({
        title: 'Publishing Date',
        description: 'Until then, listings and searches leave the item out.',
        fieldset: 'dates',
      }),
      expires: field.datetime({
        title: 'Expiration Date',
        description: 'From then on, listings and searches leave the item out.',
        fieldset: 'dates',
      }),
    },
    invariants: [
      ({ effective, expires }) =>
        effective && expires && expires < effective
          ? 'Expiration date must be after publishing date.'
          : undefined,
    ],
  }),
  defineBehavior({
    id: 'plone.ownership',
    title: 'Ownership',
    fieldsets: [{ id: 'ownership', title: 'Ownership' }],
    fields: {
      creators: field.tuple(field.textLine(), {
        ...userIds,
        title: 'Creators',
        description: 'The authors, the main one first.',
        defaultFactory: ({ userId }) => (userId === null ? [] : [userId]),
      }),
      contributors: field.tuple(field.textLine(), {
        ...userIds,
        title: 'Contributors',
        description: 'Others who helped.',
      }),
      rights: field.text({
        title: 'Rights',
        description: 'Who holds the copyright, and on what terms the item may be used.',
        fieldset: 'ownership',
        missingValue: '',
      }),
    },
  }),
  defineBehavior({
    id: 'plone.dublincore',
    title: 'Dublin Core metadata',
    includes: ['plone.basic', 'plone.categorization', 'plone.publication', 'plone.ownership'],
  }),
];
