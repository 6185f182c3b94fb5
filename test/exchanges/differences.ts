export const CONDITIONS = ['portaltype', 'fileextension', 'workflowstate', 'group', 'role', 'tales'];
export const ACTIONS = ['logger', 'notify', 'copy', 'move', 'delete', 'transition', 'mail', 'versioning'];

/**
 * Every pair that doesn't match, and why. `at` covers the places where it may differ, so the rest of it is still
 * compared. Where a pair has several causes, `reason` is the weightiest and `why` names them all.
 *
 * - `departure`: Pleach does otherwise on purpose.
 * - `wording`: only help texts and other sentences differ, since Pleach's are its own.
 * - `installation`: the reply describes the recorded server itself.
 * - `not built`: Pleach lacks the feature.
 * - `recording`: the pair was written by hand or by an older Plone, and no fixture would make Plone 6.2 answer so.
 * - `no fixture`: the pair isn't replayed.
 */
export const differences = [
  {
    reason: 'departure',
    why: 'Pleach has only the settings and panels that take effect in it.',
    at: /^body\//,
    pairs: ['controlpanels_get', 'registry_get_list'],
  },
  {
    reason: 'departure',
    why: 'Pleach lists only the behaviors that take effect in it, and `filter_content_types` is a yes or no.',
    at: /^body\/(data|schema)\//,
    pairs: ['controlpanels_get_dexterity_item', 'controlpanels_post_dexterity_item'],
  },
  {
    reason: 'departure',
    why: 'Pleach has no vocabularies for what it lacks, such as skins and captchas, and has its own order.',
    at: /^body\/\d/,
    pairs: ['vocabularies'],
  },

  {
    reason: 'installation',
    why: "The versions and upgrade steps are those of Plone's own code.",
    at: /^body\/(versions|upgrade_steps|upgraded|report)/,
    pairs: ['upgrade_get', 'upgrade_post', 'upgrade_post_dry_run'],
  },
  {
    reason: 'installation',
    why: "The transactions are another site's, with the ids and sizes of its database.",
    at: /^body\/\d/,
    pairs: ['transactions_get'],
  },
  {
    reason: 'installation',
    why: "The add-ons are the recorded server's Python packages. The reply has since gained `@id`.",
    at: /^body\/(items|@id)/,
    pairs: ['translated_messages_addons'],
  },

  {
    reason: 'wording',
    why: 'The help texts are our own.',
    at: /\/description$/,
    pairs: [
      'controlpanels_get_dexterity',
      'controlpanels_get_item',
      'controlpanels_get_rule',
      'querystring_get',
      'querystring_get_contextual',
      'userschema',
      ...CONDITIONS.map((name) => `controlpanels_get_rule_condition_${name}`),
      ...ACTIONS.filter((name) => name !== 'delete').map((name) => `controlpanels_get_rule_action_${name}`),
    ],
  },
  {
    reason: 'wording',
    why: 'The help texts are our own, and so is the sentence that labels `mail_me`.',
    at: /\/(description|mail_me\/title)$/,
    pairs: ['userschema_registration'],
  },
  {
    reason: 'wording',
    why: "The help texts are our own. We also fill in the sentences that Plone's reply to a POST leaves as templates.",
    at: /\/(description|summary|message\/default)$/,
    pairs: [
      'controlpanels_post_rule',
      ...CONDITIONS.map((name) => `controlpanels_post_rule_condition_${name}`),
      ...ACTIONS.map((name) => `controlpanels_post_rule_action_${name}`),
    ],
  },

  {
    reason: 'not built',
    why: "Pleach has no Spanish catalog, and the fixture's has only the titles of types and states.",
    at: /^body\/(fieldsets|properties)\//,
    pairs: ['translated_messages_types_folder'],
  },

  {
    reason: 'recording',
    why: 'One language root has no state, which no installation gives.',
    at: /^body\/items\/3\/review_state$/,
    pairs: ['site_get_expand_navroot'],
  },
  {
    reason: 'recording',
    why: "Plone 6.2 doesn't list an add-on's profiles. The recorded `@id` is misspelt or missing, and the version is a Python package's.",
    at: /^body\/(@id|version|\w+_profiles?|items)/,
    pairs: ['addons_get', 'addons_get_list'],
  },
  {
    reason: 'recording',
    why: 'Plone 6.2 has length limits, and its classic pages have no `allow_discussion`. The help texts are our own.',
    at: /\/(description|maxLength|allow_discussion|fieldsets\/1\/fields\/4)$/,
    pairs: ['types_document'],
  },
  {
    reason: 'departure',
    why: 'A 204 has no content, and so no Content-Type.',
    at: /^headers\/content-type$/,
    pairs: ['rules_delete', 'types_document_delete_field'],
  },
  {
    reason: 'recording',
    why: "Plone's 404 has since gained `context`.",
    at: /^body\/context$/,
    pairs: [
      'component_breadcrumbs',
      'component_navigation',
      'conversation_comment_add_root',
      'conversation_comment_add_sub',
      'conversation_comment_delete',
      'conversation_comment_update',
      'conversation_delete',
    ],
  },
  {
    reason: 'recording',
    why: 'Its actions have no icons or URLs, and three categories are missing.',
    at: /^body\//,
    pairs: ['actions_get'],
  },
  {
    reason: 'recording',
    why: 'The reply ignores the filter. `vocabularies_get_filtered_by_title` has the same request.',
    at: /^body\/items/,
    pairs: ['vocabularies_get_filtered'],
  },
  {
    reason: 'recording',
    why: "The request asks for the caller's portrait, and has no credentials.",
    at: /^(status|headers\/content-type)$/,
    pairs: ['portrait_self_get'],
  },
  {
    reason: 'recording',
    why: 'The recorded Location was overwritten with a made-up name, or is empty.',
    at: /^headers\/location$/,
    pairs: ['tusupload_patch_finalized', 'types_document_delete_fieldset_error'],
  },
];
