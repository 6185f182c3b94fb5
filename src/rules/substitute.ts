import { own, toList } from '../kernel/json.ts';
import { parentPath, ROOT_PATH } from '../kernel/paths.ts';
import { demandPublicUrl, fromAddress } from '../mail/settings.ts';
import { typeOf } from '../schema/content-type.ts';
import { rolesAt } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import { searchPrincipals } from '../store/principals.ts';
import { actorOf } from '../users/actors.ts';
import { loadPrincipals, loadUser, type Principal, withGroups } from '../users/principal.ts';
import { workflowOf } from '../workflow/binding.ts';
import type { Run } from './definitions.ts';

type Variable = (run: Run) => unknown;

const VARIABLE = /\$\{(\w+)\}/g;
const TEXT_FIELDS = ['title', 'description', 'creators', 'contributors', 'language', 'rights'];
const ROLES = ['Owner', 'Reviewer', 'Manager', 'Member', 'Editor', 'Contributor', 'Reader'];

const VARIABLES: Readonly<Record<string, Variable>> = {
  ...Object.fromEntries(TEXT_FIELDS.map((name) => [name, (run: Run) => run.context.item.values[name]])),
  ...Object.fromEntries(
    ROLES.map((role) => [`${role.toLowerCase()}_emails`, (run: Run) => emailsOf(run, role)]),
  ),

  id: ({ context }) => context.item.name,
  subject: ({ context }) => context.item.values.subjects,
  type: ({ scope, context }) => typeOf(scope.site.registry, context.item).title,
  url: (run) => publicUrlOf(run, run.context.item.path),
  absolute_url: (run) => publicUrlOf(run, run.context.item.path),
  identifier: (run) => publicUrlOf(run, run.context.item.path),
  parent_id: ({ context }) => context.ancestors.at(-1)?.name,
  parent_title: ({ context }) => context.ancestors.at(-1)?.summary.title,
  parent_url: (run) => publicUrlOf(run, parentPath(run.context.item.path)),
  portal_title: ({ context }) => (context.ancestors[0] ?? context.item).summary.title,
  portal_url: (run) => publicUrlOf(run, ROOT_PATH),

  created: (run) => dateOf(run, run.context.item.created),
  modified: (run) => dateOf(run, run.context.item.modified),
  effective: (run) => dateOf(run, run.context.item.effective),
  expires: (run) => dateOf(run, run.context.item.expires),

  review_state: ({ context }) => context.item.state,
  review_state_title: ({ scope, context: { item } }) =>
    own(workflowOf(scope.site, item)?.states, item.state ?? '')?.title,
  change_comment: ({ comment }) => comment,
  change_title: ({ transition, trigger }) => transition ?? trigger,
  change_authorid: ({ scope }) => scope.actor.id,

  comment_id: ({ posted }) => posted?.id,
  comment_text: ({ posted }) => posted?.text,
  comment_user_id: ({ posted }) => posted?.authorId,
  comment_user_fullname: ({ posted }) => posted?.authorName,
  comment_user_email: async ({ scope, posted }) =>
    posted?.authorId && (await loadUser(scope, posted.authorId))?.properties.email,

  user_id: async (run) => (await userOf(run))?.id,
  user_fullname: async (run) => (await userOf(run))?.title,
  user_email: async (run) => (await userOf(run))?.properties.email,
  creator: ({ context }) => toList(context.item.values.creators)[0],
  creator_fullname: async (run) => (await usersIn(run, 'creators'))[0]?.title,
  creator_email: async (run) => (await usersIn(run, 'creators'))[0]?.properties.email,
  creators_emails: async (run) => (await usersIn(run, 'creators')).map(emailOf),
  contributors_emails: async (run) => (await usersIn(run, 'contributors')).map(emailOf),
  site_email: ({ scope }) => readSetting(scope.site, fromAddress),
};

/** Fills in each variable once, so that one inside a title stays text. An unknown one stays as it is. */
export async function substitute(text: string, run: Run): Promise<string> {
  const values = new Map<string, string>();
  for (const [, name = ''] of text.matchAll(VARIABLE)) {
    const variable = own(VARIABLES, name);
    if (!variable || values.has(name)) continue;
    values.set(name, [await variable(run)].flat().filter(Boolean).join(', '));
  }
  return text.replace(VARIABLE, (whole, name: string) => values.get(name) ?? whole);
}

function publicUrlOf({ scope }: Run, path: string): string {
  return urlOf({ url: demandPublicUrl(scope.site), root: ROOT_PATH }, path);
}

function dateOf({ scope }: Run, time: number | null): string {
  if (time === null) return '';
  const style = { dateStyle: 'medium', timeStyle: 'short' } as const;
  return new Date(time).toLocaleString('en', { ...style, timeZone: readSetting(scope.site, timeZone) });
}

async function userOf({ user, scope }: Run): Promise<Principal | undefined> {
  return user ?? (scope.actor.id === null ? undefined : loadUser(scope, scope.actor.id));
}

async function usersIn({ scope, context }: Run, field: string): Promise<Principal[]> {
  const ids = toList(context.item.values[field]).map(String);
  const found = await loadPrincipals(scope, ids);
  return ids.flatMap((id) => found.filter((principal) => principal.id === id));
}

/** Of all who hold the role at the item: site-wide, locally or through a group. */
async function emailsOf({ scope, context }: Run, role: string): Promise<unknown[]> {
  const users = await withGroups(scope, await searchPrincipals(scope.db, scope.site.id, 'user', {}));
  return users.filter((user) => rolesAt(actorOf(user), context.item).includes(role)).map(emailOf);
}

function emailOf({ properties }: Principal): unknown {
  return properties.email;
}
