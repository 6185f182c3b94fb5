import type { IncomingHttpHeaders } from 'node:http';
import { PleachError } from '../kernel/errors.ts';
import { allowsOrigin, type CorsPolicy } from './cors.ts';

export interface Write {
  readonly via: 'none' | 'basic' | 'bearer' | 'cookie';
  readonly headers: IncomingHttpHeaders;
  readonly siteUrl: string;
  readonly policy: CorsPolicy | undefined;
}

/**
 * Refuses a write that another site's page may have made the browser send. A browser adds cookies and
 * remembered Basic credentials by itself, but never a bearer token.
 */
export function checkOrigin({ via, headers, siteUrl, policy }: Write): void {
  if (via === 'none' || via === 'bearer' || headers['sec-fetch-site'] === 'same-origin') return;

  const { referer = '' } = headers;
  const origin = headers.origin ?? (URL.canParse(referer) ? new URL(referer).origin : undefined);
  // Scripts send Basic credentials and no origin, and browsers always send an origin with a write.
  if (origin === undefined ? via === 'basic' : origin === new URL(siteUrl).origin) return;
  if (origin !== undefined && policy?.allowCredentials && allowsOrigin(policy, origin)) return;

  throw new PleachError(
    'Forbidden',
    "This write doesn't come from the site's own pages. Send the site's Origin header, or use a bearer token.",
  );
}
