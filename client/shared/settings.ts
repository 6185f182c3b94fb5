export interface Settings {
  /** With no trailing slash. */
  readonly portalUrl: string;
  /** Of the interface. */
  readonly language: string;
  readonly words: Readonly<Record<'close' | 'enlarge' | 'notSent', string>>;
  readonly [name: string]: unknown;
}

/** What the server has told this page's scripts. It changes with the page, so ask again each time. */
export function settings(): Settings {
  return JSON.parse(document.getElementById('pleach-settings')?.textContent ?? '{}') as Settings;
}
