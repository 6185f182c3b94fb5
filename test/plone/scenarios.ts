import sharp from 'sharp';
import { PASSWORD, paragraphs } from '../harness.ts';

export const USERS = {
  member: ['Member'],
  editor: ['Member', 'Editor', 'Contributor'],
  reviewer: ['Member', 'Reviewer'],
  siteadmin: ['Member', 'Site Administrator'],
  manager: ['Manager'],
};

const EVERYONE = ['visitor', ...Object.keys(USERS)];
// Wrong input is sent by a Manager alone, since the others are mostly refused before it is read.
const ONCE = { as: ['manager'] };
const TUS = { headers: { 'tus-resumable': '1.0.0', 'upload-length': '8' } };
const PART = {
  ...ONCE,
  headers: {
    'tus-resumable': '1.0.0',
    'upload-offset': '0',
    'content-type': 'application/offset+octet-stream',
  },
};
const NOTE = { from: 'reader@example.org', name: 'Reader', subject: 'Hello', message: '[[Some news]]' };
/** Otherwise each server would date an item by its own clock. */
const DATED = { effective: '2020-01-01T00:00:00+00:00' };
const RULES = '/@controlpanels/content-rules';
const RELATION = { source: '/talk', target: '/open', relation: 'relatedItems' };
const NOTES = {
  data: btoa('Notes'),
  encoding: 'base64',
  filename: 'notes.txt',
  'content-type': 'text/plain',
};
const PIXEL = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'green' } })
  .png()
  .toBuffer();
const PORTRAIT = {
  data: PIXEL.toString('base64'),
  encoding: 'base64',
  filename: 'a.png',
  'content-type': 'image/png',
};
const grant = (id, roles) => ({ entries: [{ id, type: 'user', roles }] });
const page = (id) => ({ '@type': 'Document', id, title: id });
const TYPE_IS = { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] };

/** What a Manager does first. Each user has a page to change, so that no one's write depends on another's. */
export const FIXTURE = [
  ['PATCH', '/', { title: 'Site', description: 'A site', ...paragraphs('Welcome') }],
  ['PATCH', '/@registry', { 'plone.site_title': 'Site' }],
  ['PATCH', '/@controlpanels/discussion', { globally_enabled: true, edit_comment_enabled: true }],
  ['POST', '/', page('open')],
  ['POST', '/open', page('inner')],
  ['POST', '/open/@workflow/publish', { ...DATED, include_children: true }],
  ['POST', '/', { ...page('talk'), allow_discussion: true }],
  ['POST', '/talk/@workflow/publish', DATED],
  ['POST', '/', page('closed')],
  ['POST', '/closed', { '@type': 'File', id: 'notes', title: 'Notes', file: NOTES }],
  ['POST', '/@relations', { items: [{ source: '/open', target: '/open/inner', relation: 'relatedItems' }] }],
  ['POST', '/open', { '@type': 'Choices', id: 'trees', title: 'Trees' }],
  ['POST', '/open/trees/@workflow/publish', DATED],
  ['POST', RULES, { title: 'A rule', description: 'For tests', event: 'Object modified', enabled: true }],
  ['POST', '/', page('desk')],
  ...EVERYONE.map((user) => ['POST', '/desk', page(user)]),
];

/**
 * `[method, path, body, options]`, played in this order. Each is sent by every user, unless `as` names some.
 * `{user}` stands for the user's id. A `label` tells a repeated request from the first.
 */
const ROWS = [
  ['GET', '/open'],
  ['GET', '/open/inner', undefined, ONCE],
  ['GET', '/closed'],
  ['GET', '/missing'],
  ['GET', '/open/@missing/more', undefined, ONCE],
  ['GET', '/open/@actions'],
  ['GET', '/@addons/plone.app.multilingual'],
  ['GET', '/@addons/missing', undefined, ONCE],
  ['GET', '/open/inner/@breadcrumbs'],
  ['GET', '/open/@comments'],
  ['GET', '/talk/@comments'],
  ['GET', '/open/@content-rules'],
  ['GET', '/open/@contextnavigation'],
  ['GET', '/@controlpanels'],
  ['GET', '/@controlpanels/missing', undefined, ONCE],
  ['GET', '/@database'],
  ['POST', '/@email-notification', {}],
  ['POST', '/@email-notification', NOTE],
  ['POST', '/@email-send', {}],
  ['POST', '/@email-send', { ...NOTE, to: 'author@example.org' }],
  ['GET', '/@groups/Reviewers'],
  ['GET', '/@groups/missing', undefined, ONCE],
  ['GET', '/closed/@history'],
  ['GET', '/open/inner/@inherit?expand.inherit.behaviors=plone.categorization', undefined, ONCE],
  ['GET', '/open/inner/@inherit?expand.inherit.behaviors=volto.navtitle'],
  ['GET', '/@linkintegrity?uids={/open/inner#UID}'],
  ['GET', '/@linkintegrity', undefined, ONCE],
  ['GET', '/open/@lock'],
  ['GET', '/@navigation?expand.navigation.depth=2'],
  ['GET', '/open/@navroot'],
  ['GET', '/@portrait/editor'],
  ['GET', '/@principals?search=siteadmin'],
  ['GET', '/@principals', undefined, ONCE],
  ['GET', '/open/@querysources/language?query=Deutsch'],
  ['GET', '/open/trees/@querysources/searched?query=b'],
  ['GET', '/open/trees/@querysources/searched', undefined, ONCE],
  ['GET', '/@querystring'],
  [
    'GET',
    `/@querystring-search?query=${encodeURIComponent(JSON.stringify({ query: [TYPE_IS], sort_on: 'id' }))}`,
    undefined,
    ONCE,
  ],
  ['POST', '/@querystring-search', { query: [TYPE_IS], sort_on: 'id' }],
  ['POST', '/@querystring-search', {}, ONCE],
  ['GET', '/@registry/plone.site_title'],
  ['GET', '/@registry/missing', undefined, ONCE],
  ['GET', '/@relations?source=/open'],
  ['GET', '/@roles'],
  ['GET', '/@search?portal_type=Document&sort_on=id&b_size=4'],
  ['GET', '/open/inner/@search?sort_on=missing', undefined, ONCE],
  ['GET', '/open/@sharing'],
  ['GET', '/@site'],
  ['GET', '/open/@sources/language?b_size=2'],
  ['GET', '/open/trees/@sources/listed'],
  ['GET', '/open/trees/@sources/searched', undefined, ONCE],
  ['GET', '/open/@sources/title', undefined, ONCE],
  ['GET', '/@transactions'],
  ['GET', '/@system'],
  ['GET', '/open/@translations', undefined, ONCE],
  ['POST', '/open/@tus-upload', undefined, TUS],
  ['POST', '/closed/@tus-upload', undefined, ONCE],
  ['POST', '/closed/notes/@tus-replace', undefined, TUS],
  ['POST', '/open/@tus-replace', undefined, { ...TUS, ...ONCE }],
  ['GET', '/open/@types'],
  ['GET', '/@types/Document', undefined, ONCE],
  ['GET', '/@types/Link', undefined, ONCE],
  ['GET', '/@types/missing', undefined, ONCE],
  ['GET', '/@upgrade'],
  ['GET', '/@users/member'],
  ['GET', '/@users/missing', undefined, ONCE],
  ['GET', '/@userschema'],
  ['GET', '/@vocabularies/plone.app.vocabularies.Weekdays'],
  ['GET', '/@vocabularies/missing', undefined, ONCE],
  ['GET', '/open/@workflow'],

  ['POST', '/@login', { login: 'member', password: 'not the password' }, ONCE],
  ['POST', '/@login', {}, ONCE],
  ['POST', '/@login', { login: 'reviewer', password: PASSWORD }, { as: ['visitor'] }],
  ['POST', '/@login-renew'],
  ['PATCH', '/desk/{user}', { title: 'Changed' }],
  ['POST', '/desk', { '@type': 'missing', title: 'A' }, ONCE],
  ['POST', '/desk/{user}/@aliases', { items: [{ path: '/old-{user}' }] }],
  ['GET', '/desk/{user}/@aliases'],
  ['DELETE', '/desk/{user}/@aliases', { items: [{ path: '/old-{user}' }] }],
  ['PATCH', '/desk/{user}/@history', { version: 0 }],
  ['GET', '/desk/manager/@history', undefined, ONCE],
  ['POST', '/talk/@comments', { text: 'A comment' }],
  ['DELETE', '/talk/@comments/{/talk/@comments#items.0.comment_id}', undefined, ONCE],
  ['PATCH', '/talk/@comments/{/talk/@comments#items.0.comment_id}', { text: 'Changed' }, ONCE],
  ['POST', '/@relations', { items: [RELATION] }],
  ['DELETE', '/@relations', { items: [RELATION] }],
  ['POST', '/desk/{user}/@content-rules/rule-1'],
  ['PATCH', '/desk/{user}/@content-rules', { 'form.button.Bubble': true, rule_ids: ['rule-1'] }],
  ['GET', '/desk/manager/@content-rules', undefined, ONCE],
  ['DELETE', '/desk/{user}/@content-rules', { rule_ids: ['rule-1'] }],
  [
    'POST',
    `${RULES}/rule-1/condition`,
    { type: 'plone.conditions.FileExtension', file_extension: 'txt' },
    ONCE,
  ],
  ['DELETE', `${RULES}/rule-1`, undefined, ONCE],
  ['OPTIONS', '/closed/@tus-upload', undefined, ONCE],
  ['POST', '/closed/notes/@tus-replace', undefined, { ...TUS, ...ONCE, label: 'again' }],
  ['HEAD', '{location}', undefined, { ...TUS, ...ONCE }],
  ['PATCH', '{location}', '12345678', PART],
  ['POST', '/desk/{user}/@workingcopy'],
  ['GET', '/desk/{user}/@workingcopy'],
  ['DELETE', '/desk/{user}/@workingcopy'],
  ['POST', '/desk/manager/@workingcopy', undefined, { ...ONCE, label: 'again' }],
  ['PATCH', '{location}/@workingcopy', undefined, ONCE],
  ['POST', '/desk/{user}/@lock', {}],
  ['PATCH', '/desk/{user}/@lock', {}],
  ['DELETE', '/desk/{user}/@lock'],
  ['POST', '/desk/{user}/@copy', { source: '/open/inner' }],
  ['POST', '/desk/@copy', {}, ONCE],
  ['POST', '/closed/@move', { source: '/desk/{user}/inner' }],
  ['POST', '/desk/@move', {}, ONCE],
  ['POST', '/desk/{user}/@workflow/publish', { comment: 'Ready' }],
  ['POST', '/closed/@workflow/missing', {}, ONCE],
  ['POST', '/desk/{user}/@sharing', grant('member', { Reader: true })],
  ['POST', '/talk/@sharing', grant('reviewer', { Reader: true }), ONCE],
  ['POST', '/talk/@sharing', grant('reviewer', { Reviewer: true }), ONCE],
  ['GET', '/talk/@sharing', undefined, ONCE],
  ['POST', '/open/@sharing', { inherit: true }],
  ['POST', '/talk/@sharing', grant('member', { Contributor: true }), ONCE],
  ['POST', '/open/inner/@sharing', grant('member', { Editor: true }), ONCE],
  ['POST', '/talk/@move', { source: '/open/inner' }, { as: ['member'] }],
  ['POST', '/open/@sharing', grant('member', { Reviewer: true }), ONCE],
  ['POST', '/open/@sharing', grant('member', { Reviewer: false }), { as: ['member'] }],
  ['POST', '/@groups', { groupname: 'of-{user}', title: 'A group' }],
  ['POST', '/@groups', {}, ONCE],
  ['PATCH', '/@groups/of-manager', { title: 'Changed' }],
  ['DELETE', '/@groups/of-{user}', undefined, { as: ['siteadmin', 'manager'] }],
  ['POST', '/@users', { username: 'new-{user}', email: 'new-{user}@example.org', password: PASSWORD }],
  ['DELETE', '/@users/new-{user}', undefined, { as: ['siteadmin', 'manager'] }],
  ['POST', '/@types/Event', { factory: 'Integer', title: 'Height {user}' }],
  ['PATCH', '/@types/Event/height_manager', { description: 'In metres' }, ONCE],
  ['GET', '/@types/Event/height_manager', undefined, ONCE],
  ['DELETE', '/@types/Event/height_manager', undefined, ONCE],
  ['POST', '/@upgrade', { dry_run: true }],
  ['PATCH', '/open/inner', { title: 'A slip' }, ONCE],
  ['PATCH', '/@transactions', { transaction_ids: ['{/@transactions#0.id}'] }, { as: ['member', 'manager'] }],
  ['GET', '/open/inner/@breadcrumbs', undefined, { ...ONCE, label: 'after the undo' }],
  ['PATCH', '/@controlpanels/editing', { enable_link_integrity_checks: false }],
  ['GET', '/@linkintegrity?uids={/open/inner#UID}', undefined, { ...ONCE, label: 'switched off' }],
  ['PATCH', '/@users/{user}', { fullname: 'Changed' }],
  ['PATCH', '/@users/member', { portrait: PORTRAIT }, ONCE],
  ['GET', '/@portrait/member', undefined, { as: ['visitor', 'member'] }],
  ['PATCH', '/@registry', { 'plone.site_title': 'Site of {user}' }],
  ['DELETE', '/desk/{user}'],

  ['PATCH', '/@controlpanels/language', { available_languages: ['en', 'de'] }],
  ['POST', '/@addons/plone.app.multilingual/install', undefined, ONCE],
  ['GET', '/?b_size=2', undefined, ONCE],
  ['POST', '/en', page('hello'), ONCE],
  ['POST', '/de', page('hallo'), ONCE],
  ['POST', '/en/hello/@translations', { id: '/de/hallo' }, ONCE],
  ['GET', '/en/hello/@translations'],
  ['GET', '/en/hello/@translation-locator?target_language=de'],
  ['DELETE', '/en/hello/@translations', { language: 'de' }, ONCE],
  ['POST', '/@logout'],
];

/** Each is `{ name, request }`, with the request as `[user, method, path, body, headers]`. */
export const SCENARIOS = ROWS.flatMap(([method, path, body, { as = EVERYONE, headers, label } = {}]) =>
  as.map((user) => {
    const filled = JSON.parse(JSON.stringify({ path, body }).replaceAll('{user}', user));
    const name = `${method} ${path}${body ? ` ${JSON.stringify(body)}` : ''} as ${user}${label ? `, ${label}` : ''}`;
    return { name, request: [user, method, filled.path, filled.body, headers] };
  }),
);
