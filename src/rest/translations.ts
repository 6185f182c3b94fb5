import { z } from 'zod';
import { findReferenced } from '../content/locate.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { languageByPath, languageOf, languageRoots, MANAGE_TRANSLATIONS } from '../multilingual/languages.ts';
import { placeForTranslation } from '../multilingual/locator.ts';
import { linkTranslations, unlinkTranslation, visibleTranslations } from '../multilingual/translations.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { type Expander, serviceFor } from './expansion.ts';

export const translationsExpander: Expander = {
  name: 'translations',
  permission: VIEW,
  belowRoot: true,
  expand: list,
};

export const translationServices: readonly Service[] = [
  serviceFor(translationsExpander),
  { name: '@translations', method: 'POST', permission: MANAGE_TRANSLATIONS, handle: link },
  { name: '@translations', method: 'DELETE', permission: MANAGE_TRANSLATIONS, handle: unlink },
  { name: '@translation-locator', method: 'GET', permission: MANAGE_TRANSLATIONS, handle: place },
];

const Link = z.object({ id: z.string().min(1) });
const Unlink = z.object({ language: z.string() });

async function list({ scope, context }: Call): Promise<JsonObject> {
  const { address } = scope;
  const { item, ancestors } = context;
  const id = `${urlOf(address, item.path)}/@translations`;
  if (!languageOf(context)) return { '@id': id };

  const translations = await visibleTranslations(scope, item);
  const roots = (await languageRoots(scope, ancestors[0] ?? item)).filter((root) => can(scope, VIEW, root));
  return {
    '@id': id,
    items: translations.map((each) => ({ '@id': urlOf(address, each.path), language: languageByPath(each) })),
    root: Object.fromEntries(roots.map((root) => [languageByPath(root), urlOf(address, root.path)])),
  };
}

async function link({ scope, context: { item }, request }: Call): Promise<Reply> {
  const { id } = parseInput(Link, await request.json());
  const target = await findReferenced(scope, id);
  if (!target) throw new PleachError('BadRequest', `There is no item '${id}' to link to.`);

  await linkTranslations(scope, { item, to: target });
  return Reply.json({}, { status: 201, headers: { location: urlOf(scope.address, item.path) } });
}

async function unlink({ scope, context: { item }, request }: Call): Promise<void> {
  const { language } = parseInput(Unlink, await request.json());
  await unlinkTranslation(scope, { item, language });
}

async function place({ scope, context, request }: Call): Promise<JsonObject> {
  const [language] = request.list('target_language');
  if (!language) throw new PleachError('BadRequest', "The parameter 'target_language' is required.");
  const container = await placeForTranslation(scope, context.item, language);
  return { '@id': urlOf(scope.address, container.path) };
}
