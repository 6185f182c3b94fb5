import { z } from 'zod';
import { isVersion, timelineOf } from '../history/timeline.ts';
import { ACCESS_VERSIONS, INITIAL_COMMENT, itemAtVersion, REVERT, revertItem } from '../history/versions.ts';
import { Reply } from '../http/reply.ts';
import { type Call, type Service, viewsFor } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput, parseWholeNumber } from '../kernel/input.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { providedBy } from '../schema/content-type.ts';
import { can, demand } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Version } from '../store/versions.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { isUser, loadPrincipals, type User } from '../users/principal.ts';
import { stateOf, workflowOf } from '../workflow/binding.ts';
import { serializeContent } from './serialize-content.ts';

export const historyServices: readonly Service[] = [
  {
    name: '@history',
    method: 'GET',
    permission: ACCESS_VERSIONS,
    segments: 4,
    handle: (call) => (call.segments.length === 0 ? listHistory(call) : showVersion(call)),
  },
  { name: '@history', method: 'PATCH', permission: REVERT, handle: revert },
];

const FILE_VIEWS = ['@@download', '@@images'];
const Reverting = z.object({ version: z.union([z.int(), z.string()]) });

async function listHistory(call: Call): Promise<JsonObject[]> {
  const { scope, context } = call;
  const timeline = await timelineOf(scope, context);
  const people = await loadPrincipals(scope, [...new Set(timeline.flatMap(({ actor }) => actor ?? []))]);
  const users = new Map(people.filter(isUser).map((user) => [user.id, user]));
  return timeline.map((line) => ({
    ...(isVersion(line) ? describeVersion(call, line) : describeStep(call, line)),
    time: formatInstant(line.time),
    actor: describeActor(scope, line.actor, users, isVersion(line)),
  }));
}

function describeVersion({ scope, context: { item } }: Call, { number, comment }: Version): JsonObject {
  return {
    '@id': `${urlOf(scope.address, item.path)}/@history/${number}`,
    type: 'versioning',
    action: scope.t('Edited'),
    transition_title: scope.t('Edited'),
    comments: comment === INITIAL_COMMENT ? scope.t(comment) : comment || null,
    version: number,
    may_revert: can(scope, REVERT, item) && can(scope, MODIFY, item),
  };
}

function describeStep(
  { scope, context: { item } }: Call,
  { action, comments, state }: HistoryEntry,
): JsonObject {
  const transitions = workflowOf(scope.site, item)?.transitions;
  return {
    type: 'workflow',
    action: action ?? scope.t('Create'),
    transition_title:
      action === null ? scope.t('Create') : scope.t(own(transitions, action)?.title ?? action),
    comments,
    review_state: state,
    state_title: scope.t(stateOf(scope.site, { type: item.type, state })?.title ?? state),
  };
}

/** Plone names the author of a version by login name, and whoever made a transition by id. */
function describeActor(
  { address }: Scope,
  userId: string | null,
  users: ReadonlyMap<string, User>,
  byLogin: boolean,
): JsonObject {
  if (userId === null) return { '@id': null, id: null, fullname: 'System', username: null };
  const user = users.get(userId);
  const id = (byLogin && user?.login) || userId;
  return {
    '@id': `${address.url}/@users/${encodeURIComponent(id)}`,
    id,
    fullname: user?.properties.fullname || id,
    username: null,
  };
}

/** A version's files are served below it, since the item's own URLs give today's. */
async function showVersion(call: Call): Promise<unknown> {
  const { scope, context, request } = call;
  demand(scope, VIEW, context.item);
  const [version = '', viewName, ...segments] = call.segments;
  const item =
    version === 'current'
      ? context.item
      : await itemAtVersion(scope, context.item, parseWholeNumber(version, 'version'));
  const past = { ...call, context: { ...context, item }, segments };

  if (viewName === undefined) {
    const filesAt =
      version === 'current' ? undefined : `${urlOf(scope.address, item.path)}/@history/${version}`;
    return { ...(await serializeContent(past, { filesAt })), version };
  }

  const { registry } = scope.site;
  const [view] = FILE_VIEWS.includes(viewName)
    ? viewsFor(registry, viewName.slice(2), providedBy(registry, item))
    : [];
  const reply = await view?.handle(past);
  if (!(reply instanceof Reply)) throw new PleachError('NotFound', `Resource not found: ${request.url}`);
  // A public item's past is not public.
  return new Reply(reply.body, {
    status: reply.status,
    headers: { ...reply.headers, 'cache-control': 'private, no-cache' },
  });
}

async function revert({ scope, context, request }: Call): Promise<JsonObject> {
  const version = parseWholeNumber(parseInput(Reverting, await request.json()).version, 'version');
  const { item } = await revertItem(scope, { item: context.item, version });
  return { message: `${item.summary.title} has been reverted to revision ${version}.` };
}
