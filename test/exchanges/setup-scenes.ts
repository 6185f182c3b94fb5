import * as addons from './addons.ts';
import { withFrontPage } from './content-scenes.ts';
import { ACTIONS, CONDITIONS } from './differences.ts';
import { answered, sent } from './recordings.ts';

const BILINGUAL = { 'plone.available_languages': ['en', 'es'] };
const RULES = '/@controlpanels/content-rules';

export const setupScenes = {
  types: withFrontPage(
    async ({ replay }) => {
      await replay('types', 'expansion_expanded_full');
    },
    { site: () => ({ addons: [addons.testTypes(/^DXTest/), addons.withoutCheckOut()] }) },
  ),

  'in Spanish': withFrontPage(
    async ({ replay }) => {
      for (const name of ['types', 'types_folder', 'addons', 'object_history', 'object_workflow'])
        await replay(`translated_messages_${name}`);
    },
    { site: () => ({ addons: [addons.testTypes(/^DXTest/), addons.spanish()], settings: BILINGUAL }) },
  ),

  'the list of types': {
    site: () => ({ addons: [addons.testTypes(/^DXTest/)] }),
    play: ({ replay }) => replay('controlpanels_get_dexterity'),
  },

  'query fields': withFrontPage(({ replay }) => replay('querystring_get', 'querystring_get_contextual'), {
    site: () => ({ addons: [addons.testTypes(/Test/), addons.recordedStates()] }),
  }),

  vocabularies: {
    site: () => ({ addons: [addons.testTypes(/Test/), addons.spanish()], settings: BILINGUAL }),
    async play({ replay }) {
      await replay('vocabularies', 'vocabularies_get', 'vocabularies_get_fields');
      await replay('vocabularies_get_sorted_by_title');
      for (const filter of ['', '_by_title', '_by_token', '_by_token_list'])
        await replay(`vocabularies_get_filtered${filter}`);
    },
  },

  sources: {
    site: () => ({ addons: [addons.typeWithSources()] }),
    async play({ add, replay }) {
      await add({ '@id': '/doc', '@type': 'Choices', title: 'Choices' });
      await replay('sources_get', 'querysources_get');
    },
  },

  publishing: withFrontPage(
    async ({ add, replay }) => {
      await add(answered('folder'));
      await replay('workflow_post', 'workflow_post_with_body');
    },
    { site: () => ({ addons: [addons.recordedStates()] }) },
  ),

  'editing a schema': {
    async play({ admin, replay }) {
      const edit = (...steps) => replay(...steps.map((step) => `types_document_${step}`));
      await edit('post_fieldset', 'post_field', 'get_fieldset', 'get_field');
      await replay('types_document');
      await edit('patch', 'patch_properites', 'patch_fieldsets', 'patch_fieldset', 'patch_field');
      await edit('put', 'delete_field', 'delete_fieldset');
      await admin('POST', '/@types/Document', sent('types_document_post_fieldset'));
      await edit('delete_fieldset_error');
    },
  },

  'Site Setup': {
    site() {
      const names = ['plone.available_languages', 'plone.robots_txt', 'plone.site_title'];
      return { settings: Object.fromEntries(names.map((name) => [name, answered('site_get')[name]])) };
    },
    async play({ replay }) {
      await replay('site_get', 'controlpanels_get');
      await replay('registry_get', 'registry_get_list', 'registry_update');
      for (const method of ['post', 'get', 'patch', 'delete'])
        await replay(`controlpanels_${method}_dexterity_item`);
    },
  },

  "other packages' settings": {
    site: () => ({ addons: [addons.editors(), addons.dateFormats()] }),
    async play({ admin, replay }) {
      const { items } = answered('registry_get_list_filtered');
      await admin('PATCH', '/@registry', Object.fromEntries(items.map(({ name, value }) => [name, value])));
      await replay('registry_get_list_filtered', 'controlpanels_get_item', 'controlpanels_patch');
    },
  },

  'add-ons': {
    site: () => ({ available: [addons.listed(), addons.withProfile()] }),
    async play({ admin, replay }) {
      await replay('addons_get', 'addons_get_list', 'addons_install', 'addons_upgrade', 'addons_uninstall');
      await admin('POST', '/@addons/plone.restapi/install');
      await replay('addons_install_profile');
    },
  },

  upgrades: {
    adminOf: 'upgrade_get',
    play: ({ replay }) => replay('upgrade_get', 'upgrade_post_dry_run', 'upgrade_post'),
  },

  rules: {
    site: () => ({ addons: [addons.commentType()] }),
    async play({ add, admin, replay, standIn }) {
      const { event } = sent('controlpanels_post_rule');
      const { UID } = await add({ '@id': '/folder', '@type': 'Folder', title: 'A folder' });
      standIn(sent('controlpanels_post_rule_action_copy').target_folder, UID);
      for (const { title, description } of answered('rules_get')['content-rules'].assigned_rules)
        await admin('POST', RULES, { title, description, event });

      await replay('rules_add');
      await admin('POST', '/@content-rules/rule-2');
      await replay(
        'rules_disable_apply_subfolders',
        'rules_apply_subfolders',
        'rules_disable',
        'rules_enable',
      );
      await replay('rules_get', 'controlpanels_get_contentrules');
      await replay('rules_move_down', 'rules_move_up', 'rules_delete');

      await replay('controlpanels_post_rule');
      for (const name of CONDITIONS) await replay(`controlpanels_post_rule_condition_${name}`);
      await admin('POST', '/@addons/comments/uninstall');
      for (const name of ACTIONS) await replay(`controlpanels_post_rule_action_${name}`);
      await replay('controlpanels_get_rule');
      for (const name of CONDITIONS) await replay(`controlpanels_get_rule_condition_${name}`);
      for (const name of ACTIONS)
        if (name !== 'delete') await replay(`controlpanels_get_rule_action_${name}`);

      await replay('controlpanels_patch_rule_condition_portaltype', 'controlpanels_patch_rule_action_logger');
      for (const part of ['condition', 'action'])
        await replay(
          `controlpanels_patch_rule_${part}_move_down`,
          `controlpanels_patch_rule_${part}_move_up`,
        );
      await replay('controlpanels_delete_rule_condition', 'controlpanels_delete_action_condition');
      await replay('controlpanels_patch_rule', 'controlpanels_delete_rule');
    },
  },
};
