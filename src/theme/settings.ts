import { msg } from '../kernel/translator.ts';
import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';
import { faultOfImage } from './image-record.ts';

export const siteLogo = defineSetting<string | null>(
  'plone.site_logo',
  field.bytes({
    title: msg('Logo'),
    description: msg('It takes the place of the site title in the header.'),
    widget: 'image-record',
    validate: faultOfImage,
  }),
  null,
);

export const siteFavicon = defineSetting<string | null>(
  'plone.site_favicon',
  field.bytes({
    title: msg('Favicon'),
    description: msg('A small square image for tabs and bookmarks.'),
    widget: 'image-record',
    validate: faultOfImage,
  }),
  null,
);

export const accentColor = defineSetting<string | null>(
  'pleach.theme.accent_color',
  field.textLine({
    title: msg('Accent colour'),
    description: msg('For links and buttons, such as #1b6448. It is made darker or lighter to stay legible.'),
    validate: (text) =>
      /^#(?:[\da-f]{3}){1,2}$/i.test(text) ? undefined : `'${text}' is not a colour, such as #1b6448.`,
  }),
  null,
);

export const colorScheme = defineSetting(
  'pleach.theme.color_scheme',
  field.choice({
    title: msg('Colour scheme'),
    choices: [
      { value: 'auto', title: msg('As the visitor’s device prefers') },
      { value: 'light', title: msg('Always light') },
      { value: 'dark', title: msg('Always dark') },
    ],
  }),
  'auto',
);

export const customCss = defineSetting(
  'plone.custom_css',
  field.sourceText({ title: msg('Custom CSS'), description: msg('It is loaded after all other styles.') }),
  '',
);

export const themeSettings: readonly Setting[] = [siteLogo, siteFavicon, accentColor, colorScheme, customCss];
