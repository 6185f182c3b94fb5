/**
 * Every pair that doesn't match, and why. `at` covers the places where it may differ, so the rest of it is still
 * compared. Where a pair has several causes, `reason` is the weightiest and `why` names them all.
 *
 * - `departure`: Pleach does otherwise on purpose.
 * - `wording`: only a title, help text or message differs, since Pleach's are its own.
 * - `not built`: Pleach lacks the feature.
 * - `recording`: the pair was written by hand or by an older Plone, and no fixture would make Plone 6.2 answer so.
 * - `no fixture`: the pair isn't replayed.
 */
export const differences = [
  {
    reason: 'departure',
    why: 'Plain rich text is served as HTML and labelled so, with apostrophes unescaped.',
    at: /\/text\/(content-type|data)$/,
    pairs: [
      'collection_fullobjects',
      'document',
      'expansion',
      'expansion_expanded',
      'navroot_standard_site_content_get_expansion',
      'newsitem',
    ],
  },
  {
    reason: 'departure',
    why: 'Plain rich text is served as HTML, check-out needs no add-on, and there is no accessibility page.',
    at: /^body\/(text|@components\/actions\/(object_buttons|site_actions))\//,
    pairs: ['expansion_expanded_full'],
  },
  {
    reason: 'departure',
    why: "An alias's time has its offset, even where it was given without one.",
    at: /\/datetime$/,
    pairs: ['aliases_get', 'aliases_non_root_filter', 'aliases_root_filter', 'aliases_root_get'],
  },
  {
    reason: 'departure',
    why: 'History names an actor one way. Plone gives the login name for versions, and the id for transitions.',
    at: /^body\/\d\/actor\//,
    pairs: ['history_get'],
  },
  {
    reason: 'departure',
    why: 'A 204 has no Content-Type.',
    at: /^headers\/content-type$/,
    pairs: ['rules_delete', 'types_document_delete_field'],
  },
  {
    reason: 'departure',
    why: "The name of a type's own schema doesn't hold the site's id and the time of its last change.",
    at: /^body\/behavior$/,
    pairs: ['types_document_get_field', 'types_document_post_field'],
  },
  {
    reason: 'departure',
    why: "A field's default is refused where it is longer than the field allows.",
    at: /^(status|body)$/,
    pairs: ['types_document_patch'],
  },
  {
    reason: 'departure',
    why: "Fields have length limits and their own help texts, fieldsets come in another order, and pages don't have discussion by default.",
    at: /^body\/(fieldsets|properties)\//,
    pairs: ['types_document'],
  },
  {
    reason: 'departure',
    why: "A user's properties have length limits and their own wording, and the home page is any text.",
    at: /^body\/properties\/.*\/(title|description|maxLength|factory)$/,
    pairs: ['userschema', 'userschema_registration'],
  },
  {
    reason: 'departure',
    why: 'Comments are no content type.',
    at: /^body\/items/,
    pairs: ['vocabularies_get'],
  },
  {
    reason: 'departure',
    why: 'Comments are no content type, so a condition that names them is refused.',
    at: /^(status|headers\/location|body\/[^/]+)$/,
    pairs: ['controlpanels_post_rule_condition_portaltype'],
  },
  {
    reason: 'departure',
    why: "Comments are no content type, so the condition doesn't name them. The help text is our own.",
    at: /\/(check_types\/1|description)$/,
    pairs: ['controlpanels_get_rule_condition_portaltype'],
  },
  {
    reason: 'departure',
    why: '`target_folder` is a text field, with its own help text.',
    at: /\/properties\/target_folder\//,
    pairs: ['controlpanels_get_rule_action_copy', 'controlpanels_get_rule_action_move'],
  },
  {
    reason: 'departure',
    why: '`message_type` has titled choices and no vocabulary link. The help texts are our own.',
    at: /\/properties\/(message_type\/|message\/description$)/,
    pairs: ['controlpanels_get_rule_action_notify'],
  },
  {
    reason: 'departure',
    why: 'Pleach has only the settings and panels that take effect in it.',
    at: /^(status|body)/,
    pairs: [
      'controlpanels_get',
      'controlpanels_get_item',
      'controlpanels_patch',
      'registry_get',
      'registry_get_list',
      'registry_get_list_filtered',
      'registry_update',
    ],
  },
  {
    reason: 'departure',
    why: 'Pleach has its own list of behaviors, with its own wording, and `filter_content_types` is a yes or no.',
    at: /^body\/(data|schema)\//,
    pairs: ['controlpanels_get_dexterity_item', 'controlpanels_post_dexterity_item'],
  },
  {
    reason: 'departure',
    why: 'Types come in another order, with their own descriptions and with encoded addresses.',
    at: /^body\/items\//,
    pairs: ['controlpanels_get_dexterity'],
  },
  {
    reason: 'departure',
    why: 'Pleach has its own list of vocabularies and of field types.',
    at: /^body\/(\d|items)/,
    pairs: ['vocabularies', 'vocabularies_get_fields'],
  },
  {
    reason: 'departure',
    why: 'Operators name no Python function, two indexes have other names, comments have no type or states, and the wording is our own.',
    at: /^body\/(sortable_)?indexes\//,
    pairs: ['querystring_get', 'querystring_get_contextual'],
  },
  {
    reason: 'departure',
    why: 'An add-on is no Python package with GenericSetup profiles.',
    at: /^(status|body)/,
    pairs: ['addons_get', 'addons_get_list', 'addons_install_profile'],
  },
  {
    reason: 'departure',
    why: "Versions and upgrade steps are Pleach's own.",
    at: /^body\/(versions|upgrade_steps|upgraded|report)/,
    pairs: ['upgrade_get', 'upgrade_post', 'upgrade_post_dry_run'],
  },
  {
    reason: 'departure',
    why: "Transactions are Pleach's own, with numbers as ids. The recorded ones are another site's.",
    at: /^body\/\d/,
    pairs: ['transactions_get'],
  },

  {
    reason: 'wording',
    why: 'A refusal names the permission that is needed.',
    at: /^body\/message$/,
    pairs: [
      'relations_del_anonymous',
      'relations_post_anonyous',
      'users_anonymous',
      'users_anonymous_get',
      'users_unauthorized',
      'users_unauthorized_get',
    ],
  },
  {
    reason: 'wording',
    why: 'The titles and help texts of conditions and actions, and the default log message, are our own.',
    at: /^body\/@schema\/properties\/(\w+\/(title|description)|message\/default)$/,
    pairs: [
      ...['logger', 'mail', 'transition', 'versioning'].map(
        (name) => `controlpanels_get_rule_action_${name}`,
      ),
      ...['fileextension', 'group', 'role', 'tales', 'workflowstate'].map(
        (name) => `controlpanels_get_rule_condition_${name}`,
      ),
    ],
  },

  {
    reason: 'departure',
    why: "A rule's conditions and actions differ as they do singly.",
    at: /^body\/(addable_\w+\/\d\/(@schema\/|title$|description$)|\w+\/\d\/(title|description|summary|editview)$)/,
    pairs: [
      'controlpanels_get_rule',
      'controlpanels_post_rule',
      ...['copy', 'delete', 'logger', 'mail', 'move', 'notify', 'transition', 'versioning'].map(
        (name) => `controlpanels_post_rule_action_${name}`,
      ),
      ...['fileextension', 'group', 'role', 'tales', 'workflowstate'].map(
        (name) => `controlpanels_post_rule_condition_${name}`,
      ),
    ],
  },
  {
    reason: 'not built',
    why: "Titles and messages aren't translated by Accept-Language.",
    at: /^body\//,
    pairs: [
      'translated_messages_addons',
      'translated_messages_object_history',
      'translated_messages_object_workflow',
      'translated_messages_types',
      'translated_messages_types_folder',
      'vocabularies_get_sorted_by_title',
    ],
  },
  {
    reason: 'not built',
    why: "Types' titles aren't translated into the item's language.",
    at: /\/type_title$/,
    pairs: ['translations_link_on_post'],
  },
  {
    reason: 'not built',
    why: 'The root has no layout `language-switcher`.',
    at: /\/layout$/,
    pairs: ['navroot_site_get'],
  },
  {
    reason: 'not built',
    why: 'The root has no layout `language-switcher`. It also links to `@translations`, and every language root has a state.',
    at: /\/(layout|@components\/translations|items\/3\/review_state)$/,
    pairs: ['site_get_expand_navroot'],
  },
  {
    reason: 'not built',
    why: 'There is no login through other providers.',
    at: /^body\/options\//,
    pairs: ['external_authentication_links'],
  },

  {
    reason: 'recording',
    why: "Plone's 404 has since gained `context`. Our message also has the whole URL, where Plone's ends at the unknown name.",
    at: /^body\/(context|message)$/,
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
