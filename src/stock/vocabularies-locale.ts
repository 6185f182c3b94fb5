import { isTimeZone } from '../kernel/time.ts';
import {
  simpleVocabulary,
  type Term,
  type TermInput,
  type TermValue,
  toTerm,
  type Vocabulary,
} from '../schema/vocabulary.ts';
import { availableLanguages, readSetting, timeZone } from '../site/settings.ts';
import type { VocabularyDefinition } from '../site/vocabularies.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const WITHDRAWN = ['bh', 'in', 'iw', 'ji', 'jw', 'mo', 'sh'];
const REGIONAL =
  'de-at de-ch en-au en-ca en-gb en-us es-ar es-mx fr-be fr-ca fr-ch nl-be pt-br zh-cn zh-hk zh-tw';

const languageTerms = new Map<string, Term>();

const TERMS: Readonly<Record<string, VocabularyDefinition['terms']>> = {
  SupportedContentLanguages: ({ site }) => readSetting(site, availableLanguages).map(languageTerm),
  AvailableContentLanguages: ({ site }) => site.instance.shared(allLanguages),
  Timezones: ({ site }) => site.instance.shared(allTimeZones),
  CommonTimezones: ({ site }) => site.instance.shared(allTimeZones),
  AvailableTimezones: ({ site }) => [readSetting(site, timeZone)],
  Month: () => months('long'),
  MonthAbbr: () => months('short'),
  Weekdays: () => weekdays('long'),
  WeekdaysAbbr: () => weekdays('short'),
  WeekdaysShort: () => weekdays('short').map((day) => ({ ...day, title: day.title.slice(0, 2) })),
};

export const localeVocabularies: readonly VocabularyDefinition[] = Object.entries(TERMS).map(
  ([name, terms]) => ({
    name: `plone.app.vocabularies.${name}`,
    terms,
  }),
);

/** A language under its own name. `Intl` is slow to ask, and a page view asks each time. */
function languageTerm(code: string): Term {
  let term = languageTerms.get(code);
  if (!term) {
    term = { value: code, token: code, title: nativeName(code) };
    languageTerms.set(code, term);
  }
  return term;
}

function nativeName(code: string): string {
  try {
    return new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code) ?? code;
  } catch {
    return code;
  }
}

/** `Intl` has no list of languages, but knows a code when it sees one. */
function allLanguages(): Vocabulary {
  const english = new Intl.DisplayNames(['en'], { type: 'language', fallback: 'none' });
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => english.of(code) !== undefined && !WITHDRAWN.includes(code),
  );
  const terms = [...codes, ...REGIONAL.split(' ')].map(languageTerm);
  return simpleVocabulary(terms.sort((a, b) => a.title.localeCompare(b.title, 'en')));
}

/** `Intl` lists each zone under one of its names. The others, such as Asia/Kolkata, are valid too. */
function allTimeZones(): Vocabulary {
  const byValue = (name: TermValue): Term | undefined =>
    typeof name === 'string' && isTimeZone(name) ? toTerm(name) : undefined;
  const names = new Set([...Intl.supportedValuesOf('timeZone'), 'UTC']);
  return { ...simpleVocabulary([...names]), byToken: byValue, byValue };
}

/** As in Plone, January is 0. */
function months(month: 'long' | 'short'): TermInput[] {
  const format = new Intl.DateTimeFormat('en', { month, timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, value) => ({ value, title: format.format(Date.UTC(2024, value)) }));
}

/** As in Plone, Monday is 0. The year 2024 began on one. */
function weekdays(weekday: 'long' | 'short'): { value: number; title: string }[] {
  const format = new Intl.DateTimeFormat('en', { weekday, timeZone: 'UTC' });
  return Array.from({ length: 7 }, (_, value) => ({
    value,
    title: format.format(Date.UTC(2024, 0, value + 1)),
  }));
}
