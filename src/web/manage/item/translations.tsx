import type { VNode } from 'preact';
import { addableTypes } from '../../../content/containment.ts';
import { locate } from '../../../content/locate.ts';
import type { Reply } from '../../../http/reply.ts';
import { type Call, type Route, viewPoint } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { type Registration, register } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import {
  isLanguageRoot,
  languageByPath,
  languageOf,
  languageRoots,
  MANAGE_TRANSLATIONS,
} from '../../../multilingual/languages.ts';
import { placeForTranslation } from '../../../multilingual/locator.ts';
import { linkTranslations, translationsOf, unlinkTranslation } from '../../../multilingual/translations.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can } from '../../../security/check.ts';
import { VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import type { Item } from '../../../store/item.ts';
import { type Entries, entry } from '../../forms/entries.ts';
import { nativeName } from '../../frame/languages.tsx';
import { seeOther } from '../../messages.ts';
import { PathInput, readPathInput } from '../path-input.tsx';
import { backToItem, type Step, stepViews } from '../step.tsx';
import { type MenuEntry, menuEntryPoint } from '../toolbar/menu-entries.ts';
import { StateBadge } from '../workflow/state-badge.tsx';

const translationViews: readonly Route[] = stepViews(
  { name: 'manage-translations', permission: MANAGE_TRANSLATIONS },
  describe,
  change,
);

const translationsEntry: MenuEntry = {
  view: 'manage-translations',
  title: msg('Translations'),
  applies: ({ scope, context }) =>
    languageOf(context) !== undefined &&
    !context.item.properties.baseline &&
    can(scope, MANAGE_TRANSLATIONS, context.item),
};

/** For the multilingual add-on, which defines the permission. */
export const translationScreen: readonly Registration[] = [
  ...register(viewPoint, translationViews),
  ...register(menuEntryPoint, [translationsEntry]),
];

async function describe(call: Call, entries?: Entries): Promise<Step> {
  const { scope, context, request, t } = call;
  const { item, ancestors } = context;
  if (!translationsEntry.applies(call))
    throw new PleachError('NotFound', `${item.path} can't have translations.`);

  const group = [item, ...(await translationsOf(scope, item))];
  const roots = (await languageRoots(scope, ancestors[0] ?? item)).filter((root) => can(scope, VIEW, root));
  const rows: VNode[] = [];
  let hasGap = false;
  for (const language of roots.map(languageByPath)) {
    const translation = group.find((each) => languageByPath(each) === language);
    hasGap ||= !translation;
    rows.push(
      <li key={language}>
        <strong class="language-name" lang={language}>
          {nativeName(language)}
        </strong>
        {translation ? <Translation call={call} item={translation} /> : await renderGap(call, language)}
      </li>,
    );
  }
  return {
    title: t('Translations'),
    back: backToItem(call),
    above: (
      <form id="translations" method="post" action={request.url}>
        <ul class="rows card wrapping">{rows}</ul>
      </form>
    ),
    fields: hasGap && (
      <PathInput call={call} label={t('Link a translation that exists already')} entries={entries} />
    ),
    button: hasGap ? t('Link') : undefined,
  };
}

function Translation({ call, item }: { call: Call; item: Item }): VNode {
  const { scope, context, t } = call;
  if (!can(scope, VIEW, item)) return <div class="discreet">{t('You can’t view this translation.')}</div>;
  const title = titleOf(item);
  return (
    <>
      <div>
        <a href={pageUrlOf(scope, item)}>{title}</a>
      </div>
      <StateBadge call={call} item={item} />
      {item.id !== context.item.id && !isLanguageRoot(item) && (
        <button
          type="submit"
          class="small"
          name="unlink"
          value={languageByPath(item)}
          aria-label={t('Unlink “{title}”', { title })}
        >
          {t('Unlink')}
        </button>
      )}
    </>
  );
}

async function renderGap({ scope, context: { item }, t }: Call, language: string): Promise<VNode> {
  const { item: place } = await locate(scope, await placeForTranslation(scope, item, language));
  const url = `${urlOf(scope.address, place.path)}/++add++${encodeURIComponent(item.type)}?translation_of=${item.uid}`;
  return (
    <>
      <div class="discreet">{t('Not translated yet')}</div>
      {addableTypes(scope, place).some(({ id }) => id === item.type) && (
        <a class="button small" href={url}>
          {t('Translate')}
        </a>
      )}
    </>
  );
}

async function change(call: Call, entries: Entries): Promise<Reply> {
  const {
    scope,
    context: { item },
    request,
    t,
  } = call;
  const language = entry(entries, 'unlink');
  if (language) await unlinkTranslation(scope, { item, language });
  else await linkTranslations(scope, { item, to: await readPathInput(call, entries) });
  return seeOther(
    call,
    request.url,
    language
      ? t('The translation has been unlinked. Both items stay.')
      : t('The translation has been linked.'),
  );
}
