import { PleachError, type Site } from '../../../index.ts';
import { PDF_LIMITS } from './limits.ts';
import { readBytes, tooLarge } from './read-bytes.ts';
import { sealCss } from './seal-css.ts';

/** A `picture` is shown at a width that the page sets, and an `asset` is a stylesheet's image or font. */
type Kind = 'stylesheet' | 'picture' | 'asset';

interface Resource {
  readonly bytes: Buffer;
  readonly type: string;
}

const MOST_REDIRECTS = 3;
const MOST_IMPORT_LEVELS = 3;
const FONT_SIGNATURES = new Set(['wOFF', 'wOF2', 'OTTO', '\0\x01\0\0']);

/** Turns the addresses in one document into `data:` URLs. It reads nothing but the site, with one reader's rights. */
export class Inliner {
  /** The URLs that the site has answered. */
  readonly used = new Set<string>();
  readonly #site: Site;
  readonly #signal: AbortSignal;
  readonly #known = new Map<string, string | undefined>();
  #size = 0;

  constructor(site: Site, signal: AbortSignal) {
    this.#site = site;
    this.#signal = signal;
  }

  async inline(address: string, base: string, kind: Kind, level = 0): Promise<string | undefined> {
    this.#signal.throwIfAborted();
    if (!URL.canParse(address, base) || level > MOST_IMPORT_LEVELS) return undefined;
    const url = new URL(address, base).href;
    const key = `${kind} ${url}`;
    if (!this.#known.has(key)) {
      if (this.#known.size === PDF_LIMITS.resources)
        throw new PleachError(
          'TooLarge',
          `The book has more than ${PDF_LIMITS.resources} images and stylesheets.`,
        );
      // A stylesheet that imports itself finds this.
      this.#known.set(key, undefined);
      const made = await this.#make(url, kind, level);
      this.#known.set(key, made && `data:${made.type};base64,${made.bytes.toString('base64')}`);
    }

    const data = this.#known.get(key);
    this.#size += data?.length ?? 0;
    if (this.#size > PDF_LIMITS.inlinedBytes)
      throw tooLarge('The book with its images', PDF_LIMITS.inlinedBytes);
    return data;
  }

  css(source: string, base: string, level = 0): Promise<string> {
    return sealCss(source, (url, kind) =>
      this.inline(url, base, kind, kind === 'stylesheet' ? level + 1 : 0),
    );
  }

  async #make(url: string, kind: Kind, level: number): Promise<Resource | undefined> {
    const response = url.startsWith('data:') ? await fetch(url).catch(() => undefined) : await this.#get(url);
    if (!response) return undefined;
    const bytes = await readBytes(response.body, PDF_LIMITS.resourceBytes, url.slice(0, 200));

    if (kind === 'stylesheet') {
      if (!response.headers.get('content-type')?.startsWith('text/css')) return undefined;
      const css = await this.css(new TextDecoder().decode(bytes), url, level);
      return { bytes: Buffer.from(css), type: 'text/css;charset=utf-8' };
    }
    const isFont = kind === 'asset' && FONT_SIGNATURES.has(bytes.toString('latin1', 0, 4));
    if (isFont) return { bytes, type: 'font/sfnt' };
    // The renderer would follow the references in an SVG, whatever type that claims.
    const image = await this.#site.files.redraw(bytes, {
      side: PDF_LIMITS.imagePixels,
      enlargeVectors: kind === 'picture',
    });
    return image && { bytes: image.data, type: image.contentType };
  }

  async #get(url: string, redirects = 0): Promise<Response | undefined> {
    const response = await this.#site.fetch(url);
    if (response?.ok) {
      this.used.add(url);
      return response;
    }
    await response?.body?.cancel();
    const location = response?.headers.get('location');
    const follows = location && redirects < MOST_REDIRECTS && URL.canParse(location, url);
    return follows ? this.#get(new URL(location, url).href, redirects + 1) : undefined;
  }
}
