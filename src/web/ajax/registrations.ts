import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { settingPoint } from '../../site/settings.ts';
import { type ScriptSetting, scriptSettingPoint } from '../resources/script-settings.ts';
import { embedView } from './embed.ts';
import { navigationView } from './navigate.ts';
import { navigationOptions, optionsForScript, optionsView } from './options.ts';

/** Visitors load no catalog of messages, so the few words that their scripts say come with the page. */
const words: ScriptSetting = {
  name: 'words',
  value: ({ t }) => ({
    close: t('Close'),
    enlarge: t('Enlarge the image'),
    notSent: t('The form could not be sent. Try again.'),
  }),
};

/** Of the interface. A page in another one is loaded whole. */
const language: ScriptSetting = { name: 'language', value: ({ t }) => t.language };

/** What the visitor's scripts need from the server. */
export const ajaxRegistrations: readonly Registration[] = [
  ...register(viewPoint, [navigationView, embedView, optionsView]),
  ...register(settingPoint, [navigationOptions]),
  ...register(scriptSettingPoint, [optionsForScript, words, language]),
];
