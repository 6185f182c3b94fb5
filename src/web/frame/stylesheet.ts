import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Reply } from '../../http/reply.ts';
import type { Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Address } from '../../site/address.ts';

const DIRECTORY = '++resource++pleach';
const SOURCES = ['base', 'frame', 'content', 'blocks'];

const css = SOURCES.map((name) => readFileSync(new URL(`../styles/${name}.css`, import.meta.url))).join('\n');
const file = `site-${createHash('sha256').update(css).digest('hex').slice(0, 12)}.css`;

export const stylesheetView: Route = {
  name: DIRECTORY,
  method: 'GET',
  permission: PUBLIC,
  segments: 1,
  handle({ segments: [name = ''] }) {
    if (!/^site-\w+\.css$/.test(name)) throw new PleachError('NotFound', 'There is no such resource.');
    // During an upgrade, a page from one process may ask another for its stylesheet.
    const caching = name === file ? 'public, max-age=31536000, immutable' : 'no-store';
    return new Reply(css, {
      headers: { 'content-type': 'text/css; charset=utf-8', 'cache-control': caching },
    });
  },
};

export function stylesheetUrl({ url }: Address): string {
  return `${url}/${DIRECTORY}/${file}`;
}
