import { resultSettings } from '../../catalog/result-settings.ts';
import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { settingPoint } from '../../site/settings.ts';
import { scriptSettingPoint } from '../resources/script-settings.ts';
import { liveSearchForScript, suggestionsView } from './suggestions.ts';
import { searchView } from './view.tsx';

export const searchRegistrations: readonly Registration[] = [
  ...register(viewPoint, [searchView, suggestionsView]),
  ...register(settingPoint, resultSettings),
  ...register(scriptSettingPoint, [liveSearchForScript]),
];
