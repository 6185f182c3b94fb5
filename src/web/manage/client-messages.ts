import type { Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import type { Registry } from '../../kernel/registry.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { interfaceLanguages, messagesIn } from '../../site/translations.ts';
import { type StaticFile, staticFile } from '../resources/directory.ts';
import { sendStatic } from '../resources/serve.ts';

/** `@@messages/de` gives the catalog, for the scripts of those who edit. */
export const messagesView: Route = {
  name: 'messages',
  method: 'GET',
  permission: PUBLIC,
  segments: 1,
  handle({ scope: { site }, request, segments: [language = ''] }) {
    const files = site.registry.derive(catalogFiles);
    const file = files.get(language) ?? files.get(language.split('-')[0] ?? '') ?? files.get('en');
    if (!file) throw new PleachError('NotFound', `There are no messages in '${language}'.`);
    return sendStatic(request, file, false);
  },
};

function catalogFiles(registry: Registry): Map<string, StaticFile> {
  return new Map(
    interfaceLanguages(registry).map((language) => [
      language,
      staticFile('messages.json', Buffer.from(JSON.stringify([...messagesIn(registry, language)]))),
    ]),
  );
}
