import { breachesOf, linkIntegrityChecks } from '../content/link-integrity.ts';
import { findReferenced } from '../content/locate.ts';
import type { Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { ACCESS_CONTENTS } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { readSetting } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
import { serializeRelated } from './summary.ts';

export const linkIntegrityService: Service = {
  name: '@linkintegrity',
  method: 'GET',
  for: ROOT_TYPE,
  permission: ACCESS_CONTENTS,
  async handle({ scope, request }) {
    const items: Item[] = [];
    for (const uid of new Set(request.list('uids'))) {
      const item = await findReferenced(scope, uid);
      if (!item) throw new PleachError('NotFound', `There is no item with the UID '${uid.slice(0, 80)}'.`);
      items.push(item);
    }
    if (items.length === 0) throw new PleachError('BadRequest', 'Missing parameter "uids"');

    if (!readSetting(scope.site, linkIntegrityChecks)) return [];

    const breaches = await breachesOf(scope, items);
    const summaries = await serializeRelated(
      scope,
      breaches.map(({ target }) => target),
    );
    return breaches.map(({ sources, descendants }, index) => ({
      ...summaries[index],
      breaches: sources.map(({ path, summary, uid }) => ({
        '@id': urlOf(scope.address, path),
        title: summary.title,
        uid,
      })),
      items_total: descendants,
    }));
  },
};
