/**
 * Every known difference, and why. `scenarios` covers the scenarios' names and `at` the places where they may differ,
 * so the rest of each reply is still compared. An entry that covers nothing fails.
 *
 * - `departure`: Pleach does otherwise on purpose, and its docs say so.
 * - `wording`: only a title, help text or message differs, since Pleach's are its own.
 * - `installation`: the value describes the server, or is made up by it.
 * - `unsettled`: Pleach differs and its docs give no reason. Match Plone, or document the departure.
 */
export const differences = [
  ...entries('wording', [
    [/./, /^body\/(error\/)?message$/, "An error's message says what would be right."],
    [/@querystring as/, /\/(title|description)$/, 'Indexes and operators have their own texts.'],
    [/@userschema/, /\/(title|description)$/, "A user's properties have their own texts."],
    [/GET \/@addons\/plone/, /^body\/description$/, 'The add-on has its own description.'],
  ]),

  ...entries('installation', [
    [/@database as manager/, /^body\/(cache_\w+|database_size|db_name|db_size)\b/, 'The databases differ.'],
    [/@system/, /^body\/\w+_version\w*$/, 'Each server has its own parts and versions.'],
    [/@upgrade/, /^body\/versions\/(fs|instance)$/, 'Each server numbers its own migrations.'],
    [/GET \/@addons\/plone/, /^body\/version$/, 'The add-on has its own version.'],
    [/@transactions as manager/, /^body\/\d+(\/(id|description|size|username))?$/, 'Each has its own log.'],
    [/POST \/talk\/@comments/, /^headers\/location$/, "A comment's id comes from the clock."],
    [/@navroot/, /\/creators\/0$/, "Plone's site is made by admin, and Pleach's by the system."],
  ]),

  ...entries('departure', [
    [/./, /^body\/traceback$/, 'No traceback is sent.'],
    [/./, /^body\/context$/, "An error's context is the site for 401 and 404."],
    [/GET \/@controlpanels as/, /^body\/\d+/, 'Only panels whose settings take effect are offered.'],
    [/@querystring as/, /\/operation$/, "An operation repeats its operator's name."],
    [/@querystring as/, /\/is_?(default_?page|folderish)$/i, 'Two indexes go by their real names.'],
    [/@querystring as/, /\/values\/(Discussion Item|rejected|spam)$/, "Comments aren't in the catalog."],
    [/@querystring as/, /\/Creator\/values\/\w+$/, 'The vocabulary of users is not filled in.'],
    [/@userschema/, /\/maxLength$/, "A property's limit is given."],
    [/@principals\?.* as siteadmin/, /^status$/, 'Whoever manages users may search principals.'],
    [/@(query)?sources\/language.* as editor/, /^status$/, 'Whoever may edit an item may read its sources.'],
  ]),

  ...entries('unsettled', [
    [/GET \/talk\/@sharing/, /^body\/entries\/\d$/, 'A user whose only local role is also global is listed.'],
    [/@sharing {"inherit":true} as reviewer/, /^status$/, 'An unchanged `inherit` needs no right to edit.'],
    [/"Reviewer":false.* as member/, /^status$/, 'Users may revoke the role that lets them share.'],
    [/\/talk\/@move/, /^status$/, 'A move without `Delete objects` on the parent gives 403, not 401.'],
    [
      /POST \/(en|de) /,
      /^body\/parent\/(effective|start|end|get\w+|(head|nav)_title|image_\w+|mime_type)$/,
      "A language root's summary as `parent` is shorter.",
    ],
    [/POST \/de /, /\/type_title$/, "Types' titles aren't translated."],
    [
      /\/(@copy|closed\/@move) .* as (member|reviewer)/,
      /^status$/,
      'Pasting into a closed item gives 403, not 401.',
    ],
    [/@database as siteadmin/, /^status$/, 'A Site Administrator gets 401, not 200.'],
    [/@transactions as (?!visitor|manager)/, /^status$/, 'Users other than Managers get 401, not 200.'],
    [
      /@email-send .* as (?!siteadmin|manager)/,
      /^status$/,
      'Rights are checked before the body: 401, not 400.',
    ],
    [/@addons\/missing/, /^status$/, 'An unknown add-on gives 404, not an empty list.'],
    [/@registry\/missing/, /^status$/, 'An unknown record gives 404, not 503.'],
    [/@inherit.*categorization/, /^status$/, 'Inheriting categorization gives 200, not 500.'],
    [/@sources\/title/, /^status$/, 'A field that is no choice gives 404, not 500.'],
    [/@sources\/language.* as (siteadmin|manager)/, /^status$/, 'A named vocabulary is listed, not refused.'],
    [/POST \/open\/@tus-replace/, /^status$/, 'Replacing where there is no file gives 400, not 201.'],
    [
      /@(controlpanels|groups)\/missing|\/open\/@sharing.* as (visitor|member)/,
      /^body$/,
      'An error has a body, not null.',
    ],
    [
      /\/closed\/@tus-upload/,
      /^body\/(error|type)$/,
      "A wrong TUS version's error isn't wrapped in `error`.",
    ],
    [/@workingcopy/, /\/@id$/, 'A working copy is called `copy_of_…`, not `working_copy_of_…`.'],
    [
      /GET \/(open|closed) as/,
      /@components\/translations$/,
      'Only a multilingual site links to translations.',
    ],
    [
      /GET \/open as|@linkintegrity|@relations/,
      /\/(getObjSize|image_field|image_scales|mime_type)$/,
      "A related item's summary has the catalog's values, where Plone has null or {}.",
    ],
    [
      /@actions/,
      /^body\/object_buttons\/[456]\b/,
      "There is no `ical_import_enable`, nor a space before the aliases' URL.",
    ],
    [/GET \/open\/@comments/, /\/can_reply$/, '`can_reply` is false where comments are off.'],
    [
      /@navroot/,
      /^body\/navroot\/(language|exclude_from_nav)$/,
      'The root has no language, and has `exclude_from_nav`.',
    ],
    [/@principals\?/, /^body\/users\/0\/groups$/, 'A principal lists its groups.'],
    [/@site/, /robots_txt$/, 'The stock robots.txt is another, without a sitemap.'],
    [/@system/, /^body\/(plone\.)?distribution$/, 'No distribution is named.'],
    [/GET \/@addons\/plone/, /^body\/\w+_profiles?$/, 'An add-on lists its profiles.'],
    [
      /GET \/open\/@types/,
      /^body\/3\/(immediately_)?addable$/,
      'Folders can be added under the Volto profile.',
    ],
    [/@userschema/, /\/home_page\/factory$/, 'The home page is a text line, not a URL.'],
    [/GET \/open\/@workflow/, /^body\/transitions\/[01]\//, '`retract` comes before `reject`.'],
  ]),
];

function entries(reason, rows) {
  return rows.map(([scenarios, at, why]) => ({ reason, scenarios, at, why }));
}
