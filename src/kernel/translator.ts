import { IntlMessageFormat } from 'intl-messageformat';
import { LRUCache } from 'lru-cache';

export type MessageValues = Readonly<Record<string, string | number>>;

/**
 * Gives a message in one language. A message is its English text, so one without a translation stays English.
 * With values it is an ICU message, such as `{count, plural, one {# item} other {# items}}`.
 */
export interface Translator {
  (message: string, values?: MessageValues): string;
  /** As Plone spells it, such as `de` or `pt-br`. */
  readonly language: string;
  /** The same for `Intl`, which refuses some of what a site may call a language. */
  readonly locale: string;
}

export const SOURCE_LANGUAGE = 'en';

const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa']);

/** Every page asks, and `Intl` is slow to answer. */
const directions = new LRUCache<string, 'ltr' | 'rtl'>({
  max: 200,
  memoMethod: (language) =>
    RIGHT_TO_LEFT.has(new Intl.Locale(localeOf(language)).maximize().script ?? '') ? 'rtl' : 'ltr',
});

export function createTranslator(language: string, messages: ReadonlyMap<string, string>): Translator {
  const locale = localeOf(language);
  const formats = new Map<string, IntlMessageFormat>();

  const format = (text: string, textLocale: string, values: MessageValues): string => {
    const compiled = formats.get(text) ?? new IntlMessageFormat(text, textLocale, {}, { ignoreTag: true });
    formats.set(text, compiled);
    return String(compiled.format(values));
  };

  const translate = (message: string, values?: MessageValues): string => {
    const translation = messages.get(message);
    if (!values) return translation ?? message;
    try {
      if (translation !== undefined) return format(translation, locale, values);
    } catch {
      // A translator's slip must not take the page down.
    }
    return format(message, SOURCE_LANGUAGE, values);
  };
  return Object.assign(translate, { language, locale });
}

/** Marks a message that is translated later, elsewhere, so that `npm run messages` finds it. */
export function msg(message: string): string {
  return message;
}

export function directionOf(language: string): 'ltr' | 'rtl' {
  return directions.memo(language);
}

/** Plain English has day before month and a 24-hour clock, which fewest readers mistake. `en-us` has its own. */
function localeOf(language: string): string {
  try {
    const [locale = SOURCE_LANGUAGE] = Intl.getCanonicalLocales(language.replaceAll('_', '-'));
    return locale === 'en' ? 'en-GB' : locale;
  } catch {
    return 'en-GB';
  }
}
