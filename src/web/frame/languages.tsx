import type { VNode } from 'preact';
import { languageCookie, negotiateLanguage } from '../../http/language.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { listChoices, PleachError } from '../../kernel/errors.ts';
import { isMultilingual, languageByPath, languageOf, languageRoots } from '../../multilingual/languages.ts';
import { visibleTranslations } from '../../multilingual/translations.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { can } from '../../security/check.ts';
import { PUBLIC, VIEW } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import { followChosenLanguage } from '../../site/language-settings.ts';
import { availableLanguages, defaultLanguage, readSetting } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';
import type { Layout } from '../layout.ts';
import { renderArticle } from '../layouts/article.tsx';
import type { Viewlet } from '../viewlets.ts';

const PERSONAL = { 'cache-control': 'private, no-store' } as const;

const nativeNames = new Map<string, string>();

export const languageViewlet: Viewlet = {
  name: 'plone.app.i18n.locales.languageselector',
  manager: 'plone.portalheader',
  permission: PUBLIC,
  render: renderSelector,
};

/** The translation is looked up on the click, so that the selector costs a page no statement. */
export const switchLanguageView: Route = {
  name: 'switch-language',
  method: 'GET',
  permission: PUBLIC,
  handle: switchLanguage,
};

/** For the root of a multilingual site: sends a visitor to the root of their language. */
export const languageSwitcherLayout: Layout = {
  name: 'language-switcher',
  async render(page) {
    const roots = await visibleRoots(page);
    // The root's own language must not count, or everyone would go to the same place.
    const { language } = negotiateLanguage(
      page.scope,
      { ...page.context.item, values: {} },
      page.request.headers,
    );
    const wanted = [language, readSetting(page.scope.site, defaultLanguage)];
    const [root = roots[0]] = wanted.flatMap((each) => inLanguage(roots, each) ?? []);
    if (!root || root.id === page.context.item.id) return renderArticle(page);
    return Reply.redirect(pageUrlOf(page.scope, root), { headers: PERSONAL });
  },
};

function renderSelector({ scope, context, t }: Call): VNode | null {
  const { site, address } = scope;
  const languages = readSetting(site, availableLanguages);
  if (languages.length < 2 || !(isMultilingual(site) || readSetting(site, followChosenLanguage))) return null;

  const base = can(scope, VIEW, context.item) ? urlOf(address, context.item.path) : address.url;
  const current = languageOf(context) ?? t.language;
  return (
    <details id="portal-languageselector" class="dropdown" name="portal-dropdown">
      <summary>
        <span class="visually-hidden">{t('Language')} </span>
        <span lang={current}>{nativeName(current)}</span>
      </summary>
      <ul>
        {languages.map((language) => (
          <li key={language} class={`language-${language}`}>
            <a
              href={`${base}/@@switch-language?set_language=${encodeURIComponent(language)}`}
              rel="nofollow"
              lang={language}
              aria-current={language === current ? 'true' : undefined}
            >
              {nativeName(language)}
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}

async function switchLanguage(call: Call): Promise<Reply> {
  const { scope, request } = call;
  const language = request.query.get('set_language') ?? '';
  const known = readSetting(scope.site, availableLanguages);
  if (!known.includes(language)) {
    throw new PleachError(
      'BadRequest',
      `This site has no language '${language}'. It has: ${listChoices(known)}.`,
    );
  }

  const target = await counterpart(call, language);
  const url = target && can(scope, VIEW, target) ? pageUrlOf(scope, target) : scope.address.url;
  return Reply.redirect(url, {
    headers: { ...PERSONAL, 'set-cookie': languageCookie(scope.address, language) },
  });
}

/** The item's translation, or else that of the nearest item above it which has one. */
async function counterpart(call: Call, language: string): Promise<Item | undefined> {
  const { scope, context } = call;
  const own = languageOf(context);
  if (own === undefined || own === language) return context.item;

  for (const item of [...context.ancestors.slice(1), context.item].reverse()) {
    const found = can(scope, VIEW, item) && inLanguage(await visibleTranslations(scope, item), language);
    if (found) return found;
  }
  return inLanguage(await visibleRoots(call), language);
}

async function visibleRoots({ scope, context }: Call): Promise<Item[]> {
  const roots = await languageRoots(scope, context.ancestors[0] ?? context.item);
  return roots.filter((root) => can(scope, VIEW, root));
}

function inLanguage(items: readonly Item[], language: string): Item | undefined {
  return items.find((item) => languageByPath(item) === language);
}

export function nativeName(language: string): string {
  const name = nativeNames.get(language) ?? lookUpName(language);
  nativeNames.set(language, name);
  return name;
}

/** `Intl` refuses some of what a site may call a language. */
function lookUpName(language: string): string {
  try {
    const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
    return name.replace(/^./u, (first) => first.toLocaleUpperCase(language));
  } catch {
    return language;
  }
}
