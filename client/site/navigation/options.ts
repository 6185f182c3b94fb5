import { settings } from '../../shared/settings.ts';

type Names = readonly string[];

/** An add-on's view may leave out any key. docs/scripts.md says what each means. */
export interface Options {
  readonly whitelist?: Names;
  readonly blacklist?: Names;
  readonly nested_blacklist?: boolean;
  readonly view_ids?: Names;
  readonly view_prefixes?: Names;
  readonly view_suffixes?: Names;
  readonly blacklist_view_ids?: Names;
  readonly blacklist_view_prefixes?: Names;
  readonly blacklist_view_suffixes?: Names;
  readonly selectors?: Readonly<Record<string, string>>;
  readonly scrollto_default_selector?: string | null;
  readonly scrollto_default_deltay?: number;
  readonly scrollto_auto_key?: string;
}

/** What the view of this key says, over the site's options. The default key's come with the page. */
export async function loadOptions(key: string): Promise<Options> {
  const { portalUrl, ajaxNav } = settings();
  const stock = ajaxNav as Options | undefined;
  if (key === 'default' && stock) return stock;

  const response = await fetch(`${portalUrl}/@@ajaxnav-options-${encodeURIComponent(key)}`);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  const given = (await response.json()) as Options;
  return { ...stock, ...given, selectors: { content: '#content', ...stock?.selectors, ...given.selectors } };
}
