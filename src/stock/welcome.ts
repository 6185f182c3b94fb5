import type { Values } from '../store/item.ts';

const HEADING = {
  title: 'Welcome to Pleach',
  description: 'Your site is running. This page is yours to replace.',
};

const INTRODUCTION =
  'To pleach is to weave the branches of trees together. This is a place for many hands to grow one site: ' +
  'pages, news, events and files, each with its own editors and its own way to publication.';

const STEPS = [
  {
    title: 'Log in and write',
    text: 'The first account is called admin. Its password was printed once, when this site was started for the first time.',
  },
  {
    title: 'Make it your own',
    text: 'Give the site its name, logo and colour in Site Setup. Every page you publish finds its place in the menu.',
  },
  {
    title: 'Bring a Plone site',
    text: "Export it with plone-exporter, and give the directory to the command pleach import. Volto and scripts find Plone's REST API at this address.",
  },
];

const steps = STEPS.map(({ title, text }) => `<div><h2>${title}</h2><p>${text}</p></div>`).join('');

export const welcomeText: Values = {
  ...HEADING,
  text: {
    contentType: 'text/html',
    data: `<p class="welcome-introduction">${INTRODUCTION}</p><div class="welcome-steps">${steps}</div>`,
  },
};

const node = (type: string, text: string): Values => ({ type, children: [{ text }] });

export const welcomeBlocks: Values = {
  ...HEADING,
  ...holding({
    'welcome-title': { '@type': 'title' },
    'welcome-description': { '@type': 'description' },
    'welcome-introduction': { '@type': 'slate', plaintext: INTRODUCTION, value: [node('p', INTRODUCTION)] },
    'welcome-steps': {
      '@type': 'gridBlock',
      ...holding(
        Object.fromEntries(
          STEPS.map(({ title, text }, index) => [
            `welcome-step-${index + 1}`,
            { '@type': 'slate', plaintext: `${title} ${text}`, value: [node('h2', title), node('p', text)] },
          ]),
        ),
      ),
    },
  }),
};

function holding(blocks: Values): Values {
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}
