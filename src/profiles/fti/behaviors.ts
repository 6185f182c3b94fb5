import { own } from '../../kernel/json.ts';
import type { Registry } from '../../kernel/registry.ts';
import { behaviorPoint } from '../../schema/definitions.ts';
import { baseOfInterface } from '../../schema/supermodel/names.ts';

const DEXTERITY = 'plone.app.dexterity.behaviors';
const CONTENT_TYPES = 'plone.app.contenttypes.behaviors';
const EVENT = 'plone.app.event.dx.behaviors';

/** Profiles from before Plone 5.2 name a behavior by its interface. Those that models build on are known there. */
const OLD_NAMES: Readonly<Record<string, string>> = {
  'plone.app.content.interfaces.INameFromTitle': 'plone.namefromtitle',
  [`${DEXTERITY}.filename.INameFromFileName`]: 'plone.namefromfilename',
  [`${DEXTERITY}.id.IShortName`]: 'plone.shortname',
  [`${DEXTERITY}.discussion.IAllowDiscussion`]: 'plone.allowdiscussion',
  [`${DEXTERITY}.nextprevious.INextPreviousToggle`]: 'plone.nextprevioustoggle',
  [`${CONTENT_TYPES}.collection.ICollection`]: 'plone.collection',
  [`${CONTENT_TYPES}.leadimage.ILeadImage`]: 'plone.leadimage',
  [`${CONTENT_TYPES}.richtext.IRichText`]: 'plone.richtext',
  [`${CONTENT_TYPES}.tableofcontents.ITableOfContents`]: 'plone.tableofcontents',
  [`${EVENT}.IEventAttendees`]: 'plone.eventattendees',
  [`${EVENT}.IEventContact`]: 'plone.eventcontact',
  [`${EVENT}.IEventLocation`]: 'plone.eventlocation',
  [`${EVENT}.IEventRecurrence`]: 'plone.eventrecurrence',
  'plone.app.layout.navigation.interfaces.INavigationRoot': 'plone.navigationroot',
  'plone.app.lockingbehavior.behaviors.ILocking': 'plone.locking',
  'plone.app.versioningbehavior.behaviors.IVersionable': 'plone.versioning',
  'Products.CMFPlone.interfaces.constrains.ISelectableConstrainTypes': 'plone.constraintypes',
  'collective.dexteritytextindexer.behavior.IDexterityTextIndexer': 'plone.textindexer',
};

/** The id of the site's behavior that a profile means by `name`. */
export function behaviorNamed(registry: Registry, name: string): string | undefined {
  return [name, own(OLD_NAMES, name), baseOfInterface(name)].find(
    (id) => id !== undefined && registry.get(behaviorPoint, id),
  );
}
