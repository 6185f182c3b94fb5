import { defineAddon, defineType, field } from '../../src/index.ts';
import { defineSource } from '../../src/site/vocabularies.ts';

const terms = () => ['Ash', 'Beech', 'Birch'].map((title) => ({ value: title.toLowerCase(), title }));

/** No stock type has a source of its own. create-sites.py gives Plone the same type. */
export const choices = defineAddon({
  name: 'choices',
  types: [
    defineType({
      id: 'Choices',
      behaviors: ['plone.basic', 'plone.publication'],
      fields: {
        listed: field.choice({ title: 'Listed', source: defineSource({ terms }) }),
        searched: field.choice({ title: 'Searched', source: defineSource({ terms, queryOnly: true }) }),
      },
    }),
  ],
});
