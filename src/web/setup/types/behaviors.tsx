import type { Call } from '../../../http/route.ts';
import { own } from '../../../kernel/json.ts';
import { msg, type Translator } from '../../../kernel/translator.ts';
import { type BehaviorDefinition, behaviorPoint } from '../../../schema/definitions.ts';
import { field } from '../../../schema/field-builders.ts';
import { changeType } from '../../../setup/define-type.ts';
import { withBehaviors } from '../../../setup/edit-schema.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { listed, saved, setupForm } from '../editor-parts.tsx';
import { TYPES, TypeTabs, typeIn } from './page.tsx';

/** For the stock behaviors that their fields don't explain. */
const PURPOSES: Readonly<Record<string, string>> = {
  'plone.allowdiscussion': msg('Editors decide for each item whether readers may comment.'),
  'plone.collection': msg('The item lists the results of a saved search.'),
  'plone.constraintypes': msg('Editors can narrow down which types may be added inside an item.'),
  'plone.dublincore': msg('Basic metadata, categorization, date range and ownership, all in one.'),
  'plone.excludefromnavigation': msg('Editors can keep an item out of the menus.'),
  'plone.locking': msg('While someone edits an item, it is locked for others.'),
  'plone.namefromfilename': msg("A new item's address is made from the name of its file."),
  'plone.namefromtitle': msg("A new item's address is made from its title."),
  'plone.navigationroot': msg('Menus and breadcrumbs start at the item, as on a site of its own.'),
  'plone.nextprevioustoggle': msg('The items inside can link to the next and the previous one.'),
  'plone.shortname': msg("Editors can choose the last part of an item's address."),
  'plone.tableofcontents': msg('Editors can show a list of the headings above the text.'),
  'plone.textindexer': msg('For models from Plone. Searchable fields are found with or without it.'),
  'plone.translatable': msg('Items can be linked to their translations.'),
  'plone.versioning': msg('Each edit is kept, so it can be compared and taken back.'),
  'volto.blocks': msg('The page is put together from blocks of text, images and listings.'),
};

export function behaviorsForm(call: Call): SimpleForm {
  const { scope, request, t } = call;
  const { id, title, definition } = typeIn(call);
  const titleOf = (behavior: BehaviorDefinition): string => t(behavior.title ?? behavior.id);
  const all = scope.site.registry
    .all(behaviorPoint)
    .sort((a, b) => titleOf(a).localeCompare(titleOf(b), t.locale));
  const switchFor = (behavior: BehaviorDefinition): SimpleForm['fields'][string] =>
    field.bool({ title: behavior.title ?? behavior.id, description: purposeOf(call, behavior) });

  return setupForm(call, TYPES, {
    title: t(title),
    above: (
      <>
        <TypeTabs call={call} current="type-behaviors" />
        <p class="formHelp">
          {t(
            'A behavior adds ready-made fields or features. If you switch one off, items keep its values for when it comes back.',
          )}
        </p>
      </>
    ),
    fields: Object.fromEntries(all.map((behavior) => [behavior.id, switchFor(behavior)])),
    values: Object.fromEntries((definition.behaviors ?? []).map((each) => [each, true])),
    button: t('Save'),
    async act(values) {
      const known = all.map((behavior) => behavior.id);
      await changeType(scope, id, (type) => withBehaviors(type.definition, values, known));
      return saved(call, request.url);
    },
  });
}

function purposeOf({ scope, t }: Call, behavior: BehaviorDefinition): string | undefined {
  const included = (behavior.includes ?? []).flatMap(
    (id) => scope.site.registry.get(behaviorPoint, id) ?? [],
  );
  return own(PURPOSES, behavior.id) ?? behavior.description ?? fieldsSentence(t, [behavior, ...included]);
}

function fieldsSentence(t: Translator, behaviors: readonly BehaviorDefinition[]): string | undefined {
  const titles = behaviors.flatMap(({ fields = {} }) =>
    Object.entries(fields).map(([name, { title }]) => t(title || name)),
  );
  if (titles.length === 0) return undefined;
  return t('{count, plural, one {Adds the field {titles}.} other {Adds the fields {titles}.}}', {
    count: titles.length,
    titles: listed(t, titles),
  });
}
