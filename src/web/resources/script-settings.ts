import type { Call } from '../../http/route.ts';
import type { JsonObject } from '../../kernel/json.ts';
import { extensionPoint, type Overriding } from '../../kernel/registry.ts';

/** A JSON value that scripts on every page find under its name. Whoever sees the page can read it. */
export interface ScriptSetting extends Overriding {
  readonly name: string;
  /** Undefined leaves it out. */
  value(call: Call): unknown;
}

export const scriptSettingPoint = extensionPoint<ScriptSetting>('script setting', ({ name }) => name);

export function scriptSettingsFor(call: Call): JsonObject {
  const settings = call.scope.site.registry.all(scriptSettingPoint);
  return Object.fromEntries(settings.map((setting) => [setting.name, setting.value(call)]));
}

/** For the inside of a `script` element, which no text in the value can then end. */
export function jsonForScript(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
