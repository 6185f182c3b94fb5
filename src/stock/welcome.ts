import type { Values } from '../store/item.ts';

const HEADING = {
  title: 'Welcome to Pleach',
  description: 'Your site is running. This page is yours to replace.',
};

const PARTS: readonly (readonly [tag: 'h2' | 'p', text: string])[] = [
  ['h2', 'Log in'],
  [
    'p',
    'The first account is called admin. Its password was printed once, when this site was started for the first time.',
  ],
  ['h2', 'Connect Volto or a script'],
  ['p', "This address also speaks Plone's REST API. Ask it for JSON, or add /++api++ to the site's address."],
  ['h2', 'Bring a Plone site'],
  ['p', 'Export it with plone-exporter, and give the directory to the command pleach import.'],
];

export const welcomeText: Values = {
  ...HEADING,
  text: { contentType: 'text/html', data: PARTS.map(([tag, text]) => `<${tag}>${text}</${tag}>`).join('') },
};

const blocks = {
  'welcome-title': { '@type': 'title' },
  'welcome-description': { '@type': 'description' },
  ...Object.fromEntries(
    PARTS.map(([type, text], index) => [
      `welcome-${index + 1}`,
      { '@type': 'slate', plaintext: text, value: [{ type, children: [{ text }] }] },
    ]),
  ),
};

export const welcomeBlocks: Values = { ...HEADING, blocks, blocks_layout: { items: Object.keys(blocks) } };
