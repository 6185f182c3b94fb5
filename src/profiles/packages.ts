import { installedAddons } from '../setup/addons.ts';
import type { Site } from '../site/site.ts';

const PRODUCTS = [
  'CMFCore',
  'CMFDiffTool',
  'CMFEditions',
  'CMFPlone',
  'DCWorkflow',
  'MimetypesRegistry',
  'PlonePAS',
  'PortalTransforms',
];
const APPS = [
  'contentmenu',
  'contentrules',
  'contenttypes',
  'dexterity',
  'event',
  'intid',
  'layout',
  'linkintegrity',
  'portlets',
  'querystring',
  'registry',
  'relationfield',
  'theming',
  'users',
  'versioningbehavior',
  'z3cform',
];
const LIBRARIES = [
  'base',
  'browserlayer',
  'dexterity',
  'keyring',
  'outputfilters',
  'portlet.collection',
  'portlet.static',
  'protect',
  'resource',
  'restapi',
  'session',
  'staticresources',
];

/** What every new Plone site has installed, and Pleach's core stands in for. */
const STOCK = new Set([
  ...PRODUCTS.map((name) => `Products.${name}`),
  ...APPS.map((name) => `plone.app.${name}`),
  ...LIBRARIES.map((name) => `plone.${name}`),
  'plonetheme.barceloneta',
]);

/** Whether the site has what a Python package stands for: the core, its profile, or an add-on of that name. */
export function hasPackage(site: Site, name: string): boolean {
  if (name === 'plone.volto' && site.profile === 'volto') return true;
  return STOCK.has(name) || installedAddons(site).includes(name);
}
