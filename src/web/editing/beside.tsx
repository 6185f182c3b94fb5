import type { VNode } from 'preact';
import { languageByPath } from '../../multilingual/languages.ts';
import { urlOf } from '../../site/address.ts';
import type { Item } from '../../store/item.ts';
import { type EditTarget, withQuery } from './edit-target.ts';

/** The item in another language, in its own view. */
export function BesidePane({ target }: { target: EditTarget }): VNode | null {
  const { call, beside } = target;
  if (!beside) return null;
  return (
    <div class="edit-pane edit-beside">
      <iframe
        title={call.t('This item in {language}', { language: languageName(target, beside) })}
        src={`${urlOf(call.scope.address, beside.path)}/@@view?ajax_load=1`}
      />
    </div>
  );
}

/** They are buttons of the form, so that what has been typed is kept on the way. */
export function LanguageButtons({ target }: { target: EditTarget }): VNode | null {
  const { call, translations, beside, url } = target;
  if (translations.length === 0) return null;
  return (
    <fieldset class="field edit-languages">
      <legend>{call.t('Show beside the form')}</legend>
      {translations.map((item) => (
        <button
          key={item.uid}
          type="submit"
          name="_action"
          value="draft"
          formaction={withQuery(url, { beside: item === beside ? undefined : item.uid })}
          aria-pressed={item === beside}
        >
          {languageName(target, item)}
        </button>
      ))}
    </fieldset>
  );
}

function languageName({ call }: EditTarget, item: Item): string {
  const code = languageByPath(item);
  try {
    return new Intl.DisplayNames(call.t.locale, { type: 'language' }).of(code) ?? code;
  } catch {
    // Plone has codes that are not language tags.
    return code;
  }
}
