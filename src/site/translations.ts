import { readFileSync } from 'node:fs';
import { po } from 'gettext-parser';
import { LRUCache } from 'lru-cache';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { createTranslator, SOURCE_LANGUAGE, type Translator } from '../kernel/translator.ts';
import { defaultLanguage, readSetting } from './settings.ts';
import type { Site } from './site.ts';

/** One source's messages in one language. A later source's translation wins. */
export interface Catalog extends Overriding {
  readonly language: string;
  /** Whose it is: an add-on's name. */
  readonly domain: string;
  /** A gettext `.po` file. Entries that are empty or marked fuzzy are left out. */
  readonly file?: string | URL;
  /** By their English text. */
  readonly messages?: Readonly<Record<string, string>>;
}

export const catalogPoint = extensionPoint<Catalog>(
  'translation',
  ({ domain, language }) => `${domain} into ${language}`,
);

/** In the site's own language unless another is given. `de-at` falls back on `de`, and that on English. */
export function translatorFor(site: Site, language = readSetting(site, defaultLanguage)): Translator {
  return site.registry.derive(translators).memo(language.toLowerCase());
}

/** The languages that the interface has been translated into. */
export function interfaceLanguages(registry: Registry): readonly string[] {
  return registry.derive(catalogLanguages);
}

export function messagesIn(registry: Registry, language: string): Map<string, string> {
  const catalogs = registry.all(catalogPoint);
  const [base] = language.split('-');
  const inTurn = [...new Set([base, language])].flatMap((wanted) =>
    catalogs.filter((catalog) => catalog.language.toLowerCase() === wanted),
  );
  return new Map(
    inTurn.flatMap(({ file, messages = {} }) => [...(file ? readPo(file) : []), ...Object.entries(messages)]),
  );
}

const translators = (registry: Registry): LRUCache<string, Translator> =>
  new LRUCache({
    max: 200,
    memoMethod: (language) => createTranslator(language, messagesIn(registry, language)),
  });

const catalogLanguages = (registry: Registry): string[] => [
  ...new Set([SOURCE_LANGUAGE, ...registry.all(catalogPoint).map(({ language }) => language.toLowerCase())]),
];

/** Every change of a setting makes a new registry, and files are code: they don't change under a process. */
const files = new Map<string, [string, string][]>();

function readPo(file: string | URL): [string, string][] {
  const entries = files.get(String(file)) ?? parsePo(file);
  files.set(String(file), entries);
  return entries;
}

function parsePo(file: string | URL): [string, string][] {
  try {
    const { translations } = po.parse(readFileSync(file), { defaultCharset: 'utf-8' });
    return Object.values(translations[''] ?? {}).flatMap(({ msgid, msgstr: [text], comments }) =>
      msgid && text && !comments?.flag?.includes('fuzzy') ? [[msgid, text] satisfies [string, string]] : [],
    );
  } catch (cause) {
    throw new PleachError('Misconfigured', `Can't read the translations in ${file}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
