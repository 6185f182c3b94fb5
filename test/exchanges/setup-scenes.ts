import { defineAddon, defineType, field } from '../../src/index.ts';
import { defineSource } from '../../src/site/vocabularies.ts';
import { workflows } from '../../src/stock/workflows.ts';
import { withFrontPage } from './content-scenes.ts';
import { answered, sent } from './recordings.ts';

const RULES = '/@controlpanels/content-rules';
const CONDITIONS = ['portaltype', 'fileextension', 'workflowstate', 'group', 'role', 'tales'];
const ACTIONS = ['logger', 'notify', 'copy', 'move', 'delete', 'transition', 'mail', 'versioning'];

export const setupScenes = {
  types: withFrontPage(
    async ({ replay }) => {
      await replay('types', 'expansion_expanded_full', 'controlpanels_get_dexterity');
      await replay('querystring_get', 'querystring_get_contextual');
      for (const name of ['types', 'types_folder', 'addons', 'object_history', 'object_workflow'])
        await replay(`translated_messages_${name}`);
    },
    { site: () => ({ addons: [testTypes(/^DXTest/)] }) },
  ),

  vocabularies: {
    site: () => ({ addons: [testTypes(/Test/)] }),
    async play({ replay }) {
      await replay('vocabularies', 'vocabularies_get', 'vocabularies_get_fields');
      await replay('vocabularies_get_sorted_by_title');
      for (const filter of ['', '_by_title', '_by_token', '_by_token_list'])
        await replay(`vocabularies_get_filtered${filter}`);
    },
  },

  sources: {
    site: () => ({ addons: [typeWithSources()] }),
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
    { site: () => ({ addons: [retitledWorkflow()] }) },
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
      await replay('site_get', 'controlpanels_get', 'controlpanels_get_item', 'controlpanels_patch');
      await replay('registry_get', 'registry_get_list', 'registry_get_list_filtered', 'registry_update');
      for (const method of ['post', 'get', 'patch', 'delete'])
        await replay(`controlpanels_${method}_dexterity_item`);
    },
  },

  'add-ons': {
    site() {
      const { id: name, title } = answered('addons_get');
      return { available: [defineAddon({ name, title })] };
    },
    async play({ replay }) {
      await replay('addons_get', 'addons_get_list', 'addons_install', 'addons_upgrade', 'addons_uninstall');
      await replay('addons_install_profile');
    },
  },

  upgrades: {
    adminOf: 'upgrade_get',
    play: ({ replay }) => replay('upgrade_get', 'upgrade_post_dry_run', 'upgrade_post'),
  },

  rules: {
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
      // This one is refused, so what the later pairs need of it is made by hand.
      await replay('controlpanels_post_rule_condition_portaltype');
      const byType = { type: 'plone.conditions.PortalType', check_types: ['Collection'] };
      await admin('POST', `${RULES}/rule-3/condition`, byType);

      for (const name of CONDITIONS.slice(1)) await replay(`controlpanels_post_rule_condition_${name}`);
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

/** Of the types that the recorded site had for its tests, those whose ids match. */
function testTypes(ids) {
  const terms = answered('vocabularies_get').items.filter(({ token }) => ids.test(token));
  const types = terms.map(({ token: id, title }) => defineType({ id, title, behaviors: ['plone.basic'] }));
  return defineAddon({ name: 'test types', types });
}

function typeWithSources() {
  const terms = () =>
    answered('sources_get').items.map(({ token, title }) => ({ value: token, token, title }));
  const fields = {
    test_choice_with_source: field.choice({ source: defineSource({ terms }) }),
    test_choice_with_querysource: field.choice({ source: defineSource({ terms, queryOnly: true }) }),
  };
  return defineAddon({
    name: 'sources',
    types: [defineType({ id: 'Choices', behaviors: ['plone.basic'], fields })],
  });
}

/** The recorded site had given its published state another title. */
function retitledWorkflow() {
  const stock = workflows.find(({ id }) => id === 'simple_publication_workflow');
  const published = { ...stock.states.published, title: answered('workflow_post').title };
  const workflow = { ...stock, states: { ...stock.states, published }, overrides: true };
  return defineAddon({ name: 'retitled', workflows: [workflow] });
}
