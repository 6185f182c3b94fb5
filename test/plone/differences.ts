/**
 * Every known difference, and why. `scenarios` covers the scenarios' names and `at` the places where they may differ,
 * so the rest of each reply is still compared. An entry that covers nothing fails.
 *
 * - `departure`: Pleach does otherwise on purpose, and its docs say so.
 * - `wording`: only a title, help text or message differs, since Pleach's are its own.
 * - `installation`: the value describes the server, or is made up by it.
 * - `fault`: Plone fails, or accepts what can't work, and Pleach answers or names the cause.
 * - `not built`: Pleach lacks the feature.
 */
export const differences = [
  ...entries('wording', [
    [/./, /^body\/(error\/)?message$/, "An error's message says what would be right."],
    [/@querystring as/, /\/description$/, 'Indexes and operators have their own help texts.'],
    [/@userschema|GET \/@types\/|content-rules\/rule/, /\/description$/, 'Fields have their own help texts.'],
    [/GET \/@addons\/plone/, /^body\/description$/, 'The add-on has its own description.'],
    [/@site/, /robots_txt$/, 'The stock robots.txt is our own text.'],
    [/POST \/@upgrade/, /^body\/report$/, "An upgrade's report is our own text."],
  ]),

  ...entries('installation', [
    [/@database/, /^body\/(cache_\w+|database_size|db_name|db_size)\b/, 'The databases differ.'],
    [
      /@system/,
      /^body\/(\w+_version\w*|(plone\.)?distribution)$/,
      'Each server has its own parts and versions.',
    ],
    [/@upgrade/, /^body\/versions\/(fs|instance)$/, 'Each server numbers its own migrations.'],
    [/GET \/@addons\/plone/, /^body\/version$/, 'The add-on has its own version.'],
    [/@transactions as manager/, /^body\/\d+(\/(id|description|size|username))?$/, 'Each has its own log.'],
    [/\/talk\/@comments/, /^headers\/location$/, "A comment's id comes from the clock."],
    [/@navroot|GET \/\?/, /\/creators\/0$/, "Plone's site is made by admin, and Pleach's by the system."],
    [
      /GET \/(open|open\/inner|closed|@types\/\w+) as/,
      /@components\/translations$|preview_image_link\/vocabulary\/@id$/,
      'With the multilingual package present, Plone links to it even in a site that has not installed it.',
    ],
  ]),

  ...entries('fault', [
    [/./, /^headers\/content-type-of-nothing$/, "Some of Plone's 204s have a Content-Type, of any kind."],
    [/@addons\/missing/, /^status$/, 'An unknown add-on gives 404, where Plone gives an empty list.'],
    [/@registry\/missing/, /^status$/, 'An unknown record gives 404, where Plone fails with 503.'],
    [/@inherit.*categorization/, /^status$/, 'Inheriting categorization works, where Plone fails with 500.'],
    [/@sources\/title/, /^status$/, 'A field that is no choice gives 404, where Plone fails with 500.'],
    [
      /POST \/open\/@tus-replace/,
      /^status$/,
      'Replacing where there is no file is refused before the upload.',
    ],
    [
      /"Reviewer":false.* as member/,
      /^status$/,
      'Users may give up the role that lets them share. Plone checks after the change.',
    ],
    [
      /@(controlpanels|groups)\/missing|\/open\/@sharing.* as (visitor|member)/,
      /^body$/,
      "An error names its cause, where Plone's body is null.",
    ],
    [
      /content-rules\/rule-1\/condition/,
      /\/(summary|message\/default)$/,
      "In the reply to a POST, Plone leaves a rule's message ids and placeholders unfilled.",
    ],
  ]),

  ...entries('departure', [
    [/GET \/\?/, /^body\/batching\//, "Links to batches drop the request's trailing slash."],
    [/./, /^body\/traceback$/, 'No traceback is sent.'],
    [/./, /^body\/context$/, "An error's context is the site for 401 and 404."],
    [/GET \/@controlpanels as/, /^body\/\d+/, 'Only settings that take effect are offered.'],
    [/@querystring as/, /\/values\/(rejected|spam|pending\/title)$/, 'Comments have no workflow.'],
    [/@querystring as/, /\/Creator\/values\/\w+$/, 'Users are searched through `@vocabularies`, not listed.'],
    [/@principals\?.* as siteadmin/, /^status$/, 'Whoever manages users may search principals.'],
    [/@(query)?sources\/.* as editor/, /^status$/, 'Whoever may edit an item may read its sources.'],
    [/@sources\/language.* as (siteadmin|manager)/, /^status$/, '`@sources` lists the terms of any choice.'],
    [
      /GET \/@transactions as (?!visitor|manager)/,
      /^status$/,
      'The log names closed items, so it is for Managers.',
    ],
    [
      /GET \/talk\/@sharing/,
      /^body\/entries\/\d$/,
      'A grant is listed even where the user has that role site-wide.',
    ],
    [
      /GET \/open\/@types/,
      /^body\/4\/(immediately_)?addable$/,
      'Folders can be added under the Volto profile.',
    ],
    [/GET \/@types\//, /\/properties\/allow_discussion\//, '`allow_discussion` is a plain yes or no.'],
    [
      /POST \/(en|de) /,
      /^body\/parent\/effective$/,
      'A language root is dated when it is published, as any item is.',
    ],
  ]),

  ...entries('not built', [
    [
      /@actions/,
      /^body\/object_buttons\/[56]\b/,
      'There is no import of iCalendar files, and so no `ical_import_enable`.',
    ],
  ]),
];

function entries(reason, rows) {
  return rows.map(([scenarios, at, why]) => ({ reason, scenarios, at, why }));
}
