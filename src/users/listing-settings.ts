import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

function many(what: 'users' | 'groups'): Setting<boolean> {
  const description = `Volto's Site Setup then lists ${what} only after a search.`;
  return defineSetting(`plone.many_${what}`, field.bool({ title: `Many ${what}`, description }), false);
}

/** Volto reads these before it shows any user or group. */
export const listingSettings: readonly Setting[] = [many('groups'), many('users')];
