import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from './settings.ts';

export const followContentLanguage = defineSetting(
  'plone.use_content_negotiation',
  field.bool({ title: "Show the interface in the item's language" }),
  false,
);

export const followChosenLanguage = defineSetting(
  'plone.use_cookie_negotiation',
  field.bool({ title: 'Let people choose the language of the interface' }),
  true,
);

export const followBrowserLanguage = defineSetting(
  'plone.use_request_negotiation',
  field.bool({
    title: "Follow the browser's language",
    description: 'It chooses among the available languages.',
  }),
  true,
);

/** In the order in which they count. */
export const negotiationSettings: readonly Setting[] = [
  followContentLanguage,
  followChosenLanguage,
  followBrowserLanguage,
];
