import type { Settings } from '../../shared/settings.ts';

/** What `@@ajax-nav` answers. Every key without an `@` holds HTML. */
export interface PageReply {
  readonly '@title'?: string;
  readonly '@url'?: string;
  readonly '@ok'?: boolean;
  readonly '@noajax'?: boolean;
  readonly '@scrollto'?: string | null;
  readonly '@prefered-selectors'?: Readonly<Record<string, readonly string[] | string>>;
  readonly '@frame'?: Frame;
  readonly [key: string]: unknown;
}

/** What a page has beside its regions. */
export interface Frame {
  readonly head: string;
  readonly bodyClass: string;
  readonly settings: Settings;
  readonly bundles: readonly string[];
  readonly contentLanguage?: string;
  readonly contentDirection?: string;
}

/** The first endpoint that answers with JSON has the say. */
export async function fetchReply(endpoints: readonly string[], signal: AbortSignal): Promise<PageReply> {
  for (const endpoint of endpoints) {
    // Asked for JSON, the server spends no time on the page for a wrong guess.
    const response = await fetch(endpoint, { signal, headers: { accept: 'application/json' } });
    if (response.ok && response.headers.get('content-type')?.includes('json')) return response.json();
  }
  return { '@noajax': true };
}
