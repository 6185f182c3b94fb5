import { z } from 'zod';
import type { Route } from '../../http/route.ts';
import { viewPoint } from '../../http/route.ts';
import type { Registry } from '../../kernel/registry.ts';
import { msg } from '../../kernel/translator.ts';
import { field } from '../../schema/field-builders.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { defineSetting, readSetting } from '../../site/settings.ts';
import type { Site } from '../../site/site.ts';
import type { ScriptSetting } from '../resources/script-settings.ts';

const names = z.array(z.string().min(1));

const Options = z.strictObject({
  whitelist: names,
  blacklist: names,
  nested_blacklist: z.boolean(),
  view_ids: names,
  view_prefixes: names,
  view_suffixes: names,
  blacklist_view_ids: names,
  blacklist_view_prefixes: names,
  blacklist_view_suffixes: names,
  selectors: z.record(z.string().regex(/^[^@]/), z.string()),
  scrollto_default_selector: z.string().nullable(),
  scrollto_default_deltay: z.int(),
  scrollto_auto_key: z.string(),
});
type Options = z.infer<typeof Options>;

const DEFAULTS: Options = {
  whitelist: ['body'],
  blacklist: [],
  nested_blacklist: false,
  view_ids: ['view', 'edit', 'base_edit'],
  view_prefixes: ['manage_'],
  view_suffixes: ['_view'],
  blacklist_view_ids: ['edit', 'base_edit'],
  blacklist_view_prefixes: ['manage_'],
  blacklist_view_suffixes: ['_edit'],
  selectors: {
    content: '#region-content,#content',
    toolbar: '#edit-bar',
    header: '#portal-top',
    above: '#viewlet-above-content',
    messages: '#global_statusmessage',
    below: '#viewlet-below-content',
    left: '#portal-column-one',
    right: '#portal-column-two',
    footer: '#portal-footer-wrapper',
  },
  scrollto_default_selector: null,
  scrollto_default_deltay: 0,
  scrollto_auto_key: 'content',
};

export const navigationOptions = defineSetting<Partial<Options>>(
  'pleach.ajaxnav.options',
  field.json<Partial<Options>>({
    title: msg('Navigation without reloads'),
    description: msg('The options that differ from the defaults. An empty whitelist turns it off.'),
    validate: faultIn,
  }),
  {},
);

export const optionsView: Route = {
  name: 'ajaxnav-options-default',
  method: 'GET',
  permission: PUBLIC,
  handle: ({ scope }) => optionsOf(scope.site),
};

/** Saves the script its request, unless an add-on's view has the say. */
export const optionsForScript: ScriptSetting = {
  name: 'ajaxNav',
  value: ({ scope: { site } }) => (site.registry.derive(hasOtherView) ? undefined : optionsOf(site)),
};

function optionsOf(site: Site): Options {
  const changes = readSetting(site, navigationOptions);
  return { ...DEFAULTS, ...changes, selectors: { ...DEFAULTS.selectors, ...changes.selectors } };
}

function hasOtherView(registry: Registry): boolean {
  return registry.all(viewPoint).some((view) => view.name === optionsView.name && view !== optionsView);
}

function faultIn(value: unknown): string | undefined {
  const [issue] = Options.partial().safeParse(value).error?.issues ?? [];
  return issue && [issue.path.join('.'), issue.message].filter(Boolean).join(': ');
}
