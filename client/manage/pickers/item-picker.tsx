import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { settings } from '../../shared/settings.ts';
import { t } from '../t.ts';
import { ask } from './ask.tsx';
import { Icon, IconButton } from './icon-button.tsx';
import { useAnswer } from './use-answer.ts';

export interface PickedItem {
  readonly '@id': string;
  readonly '@type': string;
  readonly UID: string;
  readonly title: string;
  readonly description: string;
  readonly type_title?: string;
  readonly head_title?: string | null;
  readonly is_folderish?: boolean;
}

export interface PickerOptions {
  /** The URL of the container to open first. The site's unless given. */
  readonly start?: string;
  /** The types that can be picked. Any unless given. */
  readonly types?: readonly string[];
  /** The UIDs to show as picked already. */
  readonly chosen?: readonly string[];
}

interface Props extends PickerOptions {
  onPick(item: PickedItem): void;
  /** Where given, an address can be typed in place of a search. */
  onAddress?(address: string): void;
}

interface Listing {
  readonly items: readonly PickedItem[];
  readonly items_total: number;
}

const BATCH = 50;
const ICONS: Readonly<Record<string, string>> = {
  Event: 'calendar',
  File: 'file',
  Folder: 'folder',
  Link: 'link',
  'News Item': 'newspaper',
};

export function pickItem(title: string, options: PickerOptions = {}): Promise<PickedItem | undefined> {
  return ask<PickedItem>(title, (answer) => <ItemPicker {...options} onPick={answer} />);
}

/** Browses the tree and searches the site. It has no named controls, so it can stand inside a form. */
export function ItemPicker({ start, types, chosen = [], onPick, onAddress }: Props): VNode {
  const [view, setView] = useState({ folder: start ?? settings().portalUrl, text: '', size: BATCH });
  const root = useRef<HTMLDivElement>(null);
  const text = view.text.trim();
  const address = onAddress && addressIn(text);
  const url = address ? undefined : listingUrl({ ...view, text }, types);
  const { result, error, isCurrent } = useAnswer<Listing>(url, text ? 200 : 0);
  const fits = (item: PickedItem): boolean => !types || types.includes(item['@type']);
  const items = result?.items.filter((item) => fits(item) || item.is_folderish) ?? [];

  const open = (folder: string): void => {
    setView({ folder, text: '', size: BATCH });
    root.current?.querySelector('input')?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const stops = [...(root.current?.querySelectorAll<HTMLElement>('input, .picker-item') ?? [])];
    const at = stops.indexOf(event.target as HTMLElement);
    const [first] = items;
    if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else if (event.key !== 'Enter' || at !== 0) return;
    else if (address) onAddress?.(address);
    else if (text && isCurrent && first && fits(first)) onPick(first);
    event.preventDefault();
  };
  const prompt = onAddress ? t('Search the site, or type an address') : t('Search the site');

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only passes the focus among its controls.
    <div class="item-picker" ref={root} onKeyDown={onKeyDown}>
      <input
        type="search"
        aria-label={prompt}
        placeholder={prompt}
        value={view.text}
        onInput={(event) => {
          event.stopPropagation();
          setView({ ...view, text: event.currentTarget.value, size: BATCH });
        }}
      />
      {!text && <Trail folder={view.folder} onOpen={open} />}
      <ul aria-busy={!isCurrent}>
        {address && (
          <li>
            <button type="button" class="picker-item" onClick={() => onAddress?.(address)}>
              <Icon name="external-link" />
              {t('Use the address {address}', { address })}
            </button>
          </li>
        )}
        {items.map((item) => (
          <li key={item.UID}>
            <button
              type="button"
              class="picker-item"
              onClick={() => (fits(item) ? onPick(item) : open(item['@id']))}
            >
              <Summary item={item} withPath={text !== ''} />
              {chosen.includes(item.UID) && <span class="badge good">{t('Chosen')}</span>}
            </button>
            {item.is_folderish && (
              <IconButton
                icon="chevron-right"
                label={t('Look inside “{title}”', { title: item.title })}
                onClick={() => open(item['@id'])}
              />
            )}
          </li>
        ))}
        {result && result.items_total > view.size && (
          <li>
            <button
              type="button"
              class="picker-item"
              onClick={() => setView({ ...view, size: view.size * 2 })}
            >
              {t('Show more')}
            </button>
          </li>
        )}
      </ul>
      <p role="status" class={error ? 'fieldErrorBox' : 'formHelp'}>
        {error}
        {isCurrent &&
          result &&
          items.length === 0 &&
          (text ? t('Nothing was found.') : t('There is nothing to choose here.'))}
      </p>
    </div>
  );
}

/** From the site's root. */
export function pathOfItem(item: Pick<PickedItem, '@id'>): string {
  return decodeURI(item['@id'].slice(settings().portalUrl.length)) || '/';
}

function Summary({ item, withPath }: { item: PickedItem; withPath: boolean }): VNode {
  const type = item['@type'];
  return (
    <>
      {type === 'Image' ? (
        <img src={`${item['@id']}/@@images/image/thumb`} alt="" loading="lazy" />
      ) : (
        <Icon name={ICONS[type] ?? 'file-text'} />
      )}
      <span class="picker-title">
        {item.title || pathOfItem(item)}
        <small>{withPath ? pathOfItem(item) : (item.type_title ?? type)}</small>
      </span>
    </>
  );
}

function Trail({ folder, onOpen }: { folder: string; onOpen(url: string): void }): VNode {
  type Step = Pick<PickedItem, '@id' | 'title'>;
  const { result } = useAnswer<{ root: string; items: Step[] }>(`${folder}/@breadcrumbs`);
  const { portalUrl } = settings();
  const section = result && result.root !== portalUrl ? { '@id': result.root } : undefined;
  const steps: Step[] = [
    { '@id': portalUrl, title: t('Home') },
    ...(section ? [{ ...section, title: pathOfItem(section).slice(1) }] : []),
    ...(result?.items ?? []),
  ];
  return (
    <nav aria-label={t('Place in the site')}>
      {steps.map(({ '@id': url, title }) => (
        <button
          key={url}
          type="button"
          aria-current={url === folder && 'location'}
          onClick={() => onOpen(url)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}

function listingUrl(
  { folder, text, size }: { folder: string; text: string; size: number },
  types: readonly string[] = [],
): string {
  const query = new URLSearchParams({ b_size: String(size) });
  for (const column of ['UID', 'is_folderish', 'head_title']) query.append('metadata_fields', column);
  if (text === '') return `${folder}/@search?${query}&path.depth=1&sort_on=getObjPositionInParent`;

  query.set('SearchableText', /[\p{L}\p{N}]$/u.test(text) ? `${text}*` : text);
  for (const type of types) query.append('portal_type', type);
  return `${settings().portalUrl}/@search?${query}`;
}

/** People leave out `https://` and `mailto:`. */
function addressIn(text: string): string | undefined {
  if (/^(?:https?:\/\/|mailto:|tel:|[/#])\S+$/i.test(text)) return text;
  if (/^[^\s@/:]+@[^\s@/]+\.\p{L}{2,}$/u.test(text)) return `mailto:${text}`;
  return /^(?:[\p{L}\d-]+\.)+(?!jpe?g$|png$|gif$|pdf$|docx?$)\p{L}{2,}(?:[/?#]\S*)?$/iu.test(text)
    ? `https://${text}`
    : undefined;
}
