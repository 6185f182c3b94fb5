import { itemAdded, itemModified, itemMoved, itemRestored } from '../content/events.ts';
import { PleachError } from '../kernel/errors.ts';
import { type EventType, type Subscriber, setupChanged } from '../site/events.ts';
import { availableLanguages } from '../site/settings.ts';
import { isLanguageRoot, languageByPath, MULTILINGUAL } from './languages.ts';
import { setUpLanguageRoots } from './roots.ts';
import { settleItem, settleSubtree } from './settle.ts';
import { shareValues } from './shared-fields.ts';

export const multilingualSubscribers: readonly Subscriber[] = [
  on(itemAdded, ({ item }, scope) => settleItem(scope, item)),

  on(itemRestored, async ({ item }, scope) => {
    // It was given another id, since its own is taken.
    const { language } = item.values;
    if (isLanguageRoot(item) && language !== languageByPath(item)) {
      throw new PleachError(
        'Conflict',
        `Another item has the place of the root for '${language}'. Remove that first.`,
      );
    }
    await settleSubtree(scope, item);
  }),

  on(itemMoved, async ({ item, previous }, scope) => {
    if (isLanguageRoot(previous)) {
      throw new PleachError(
        'BadRequest',
        `${previous.path} is named for its language, and can't be renamed.`,
      );
    }
    if (languageByPath(item) !== languageByPath(previous)) await settleSubtree(scope, item);
  }),

  on(itemModified, async ({ item, changes, cause }, scope) => {
    if (cause === 'imported' || 'language' in changes) await settleItem(scope, item);
    if (cause === 'edited') await shareValues(scope, item, Object.keys(changes));
  }),

  on(setupChanged, async ({ entries }, scope) => {
    if (entries.some(({ kind, key }) => kind === 'setting' && key === availableLanguages.name))
      await setUpLanguageRoots(scope);
  }),
];

function on<Payload>(event: EventType<Payload>, handle: Subscriber<Payload>['handle']): Subscriber<Payload> {
  return { name: `${MULTILINGUAL} ${event.name}`, event, handle };
}
