import { Readable } from 'node:stream';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { type Sendable, sendFile } from '../../http/send-file.ts';
import { PleachError } from '../../kernel/errors.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Site } from '../../site/site.ts';
import { faviconUrl, type Look, lookOf } from '../../theme/look.ts';
import type { Bundle } from '../resources/bundles.ts';
import { type StaticFile, staticFile } from '../resources/directory.ts';
import { sendStatic } from '../resources/serve.ts';
import type { Viewlet } from '../viewlets.ts';

const STYLESHEET = 'custom.css';
const OPEN = { method: 'GET', permission: PUBLIC } as const;

const stylesheets = new WeakMap<Look, StaticFile>();

export const themeViews: readonly Route[] = [
  { ...OPEN, name: 'site-logo', segments: 2, handle: (call) => sendImage(call, 'logo') },
  { ...OPEN, name: 'site-favicon', segments: 2, handle: (call) => sendImage(call, 'favicon') },
  { ...OPEN, name: STYLESHEET, handle: sendStylesheet },
];

export const faviconViewlet: Viewlet = {
  name: 'plone.links.favicon',
  manager: 'plone.htmlhead',
  permission: PUBLIC,
  render: ({ scope }) => <link rel="icon" href={faviconUrl(scope)} />,
};

/** The site's own styles, if it has any. Pages load them last. */
export function themeBundles(site: Site): Bundle[] {
  if (lookOf(site).css === '') return [];
  const file = stylesheetOf(site);
  return [{ kind: 'stylesheet', file, path: `@@${STYLESHEET}?v=${file.hash}` }];
}

function stylesheetOf(site: Site): StaticFile {
  const look = lookOf(site);
  const file = stylesheets.get(look) ?? staticFile(STYLESHEET, Buffer.from(look.css));
  stylesheets.set(look, file);
  return file;
}

function sendStylesheet({ scope, request }: Call): Promise<Reply> {
  const file = stylesheetOf(scope.site);
  return sendStatic(request, file, request.query.get('v') === file.hash);
}

/** It is sent as any upload is, so an SVG can't run script. */
function sendImage({ scope, request, segments }: Call, which: 'logo' | 'favicon'): Promise<Reply> {
  const image = lookOf(scope.site)[which];
  if (!image) throw new PleachError('NotFound', `This site has no ${which}.`);

  const { filename, contentType, bytes, hash } = image;
  const file: Sendable = {
    contentType,
    size: bytes.length,
    etag: hash,
    read: async (range) => Readable.from(range ? bytes.subarray(range.start, range.end + 1) : bytes),
  };
  return sendFile(request, file, {
    filename,
    inline: true,
    caching: segments[0] === hash ? 'immutable' : 'public',
  });
}
