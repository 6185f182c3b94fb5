import { createTranslator, SOURCE_LANGUAGE } from '../../src/kernel/translator.ts';
import { settings } from '../shared/settings.ts';

const language = document.documentElement.lang;

/** As `call.t` on the server. English needs no catalog, and stands in where one can't be had. */
export const t = createTranslator(
  language,
  new Map(language === SOURCE_LANGUAGE ? [] : await loadMessages()),
);

async function loadMessages(): Promise<[string, string][]> {
  try {
    const response = await fetch(`${settings().portalUrl}/@@messages/${encodeURIComponent(language)}`);
    return response.ok ? ((await response.json()) as [string, string][]) : [];
  } catch {
    return [];
  }
}
