import type { ComponentChildren, VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import type { Translator } from '../../kernel/translator.ts';

export type EmbedKind = 'video' | 'map' | 'frame' | 'image';

interface EmbedProps {
  readonly call: Call;
  readonly kind: EmbedKind;
  /** Where the link leads without script. */
  readonly href: string;
  /** What a click loads in its place. Without it, the placeholder is a plain link. */
  readonly src?: string;
  readonly title?: string;
  readonly poster?: ComponentChildren;
}

/** Stands for something on another host, which learns nothing of the visitor until they click. */
export function Embed({ call, kind, href, src, title, poster }: EmbedProps): VNode {
  const { t } = call;
  const host = foreignHost(call, src ?? href);
  const invitation = invitationFor(t, kind);
  return (
    <a
      class={`embed embed-${kind}`}
      href={href}
      data-src={src?.startsWith('https://') ? src : undefined}
      data-title={title || (kind === 'image' ? '' : host)}
    >
      {poster}
      <span class="embed-label">
        <strong>{title ? `${invitation}: ${title}` : invitation}</strong>{' '}
        {host && <small>{t('It is loaded from {host}.', { host })}</small>}
      </span>
    </a>
  );
}

/** The host that a browser would ask for this URL, unless that is the site's own. */
export function foreignHost({ scope: { address } }: Call, url: string): string | undefined {
  if (!URL.canParse(url, address.url)) return undefined;
  const { host } = new URL(url, address.url);
  return host === '' || host === new URL(address.url).host ? undefined : host;
}

function invitationFor(t: Translator, kind: EmbedKind): string {
  switch (kind) {
    case 'video':
      return t('Watch the video');
    case 'map':
      return t('Open the map');
    case 'image':
      return t('Show the image');
    case 'frame':
      return t('Show the embedded content');
  }
}
