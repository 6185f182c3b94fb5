import { z } from 'zod';
import {
  ACCESS_VERSIONS,
  INITIAL_COMMENT,
  itemAtVersion,
  REVERT,
  revertItem,
  versionsOf,
} from '../history/versions.ts';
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
import { isUser, loadPrincipals, type User } from '../users/principal.ts';
import { stateOf, workflowOf } from '../workflow/binding.ts';
import { visibleHistory } from '../workflow/status.ts';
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

interface Line {
  readonly time: number;
  readonly actor: string | null;
  readonly json: JsonObject;
}

async function listHistory(call: Call): Promise<JsonObject[]> {
  const { scope } = call;
  const [[creation, ...steps], versions] = [await workflowLines(call), await versionLines(call)];
  // Within one second, the item was created, then saved, then moved on.
  const lines = [...(creation ? [creation] : []), ...versions, ...steps]
    .sort((a, b) => a.time - b.time)
    .reverse();

  const people = await loadPrincipals(scope, [...new Set(lines.flatMap(({ actor }) => actor ?? []))]);
  const users = new Map(people.filter(isUser).map((user) => [user.id, user]));
  return lines.map(({ time, actor, json }) => ({
    ...json,
    time: formatInstant(time),
    actor: describeActor(scope, actor, users, json.type === 'versioning'),
  }));
}

async function versionLines({ scope, context: { item } }: Call): Promise<Line[]> {
  const url = urlOf(scope.address, item.path);
  return (await versionsOf(scope, item)).map(({ number, time, actor, comment }) => ({
    time,
    actor,
    json: {
      '@id': `${url}/@history/${number}`,
      type: 'versioning',
      action: scope.t('Edited'),
      transition_title: scope.t('Edited'),
      comments: comment === INITIAL_COMMENT ? scope.t(comment) : comment || null,
      version: number,
      may_revert: can(scope, REVERT, item) && can(scope, MODIFY, item),
    },
  }));
}

async function workflowLines({ scope, context }: Call): Promise<Line[]> {
  const { type } = context.item;
  const transitions = workflowOf(scope.site, context.item)?.transitions;
  return (await visibleHistory(scope, context)).map(({ action, actor, comments, state, time }) => ({
    time,
    actor,
    json: {
      type: 'workflow',
      action: action ?? scope.t('Create'),
      transition_title:
        action === null ? scope.t('Create') : scope.t(own(transitions, action)?.title ?? action),
      comments,
      review_state: state,
      state_title: scope.t(stateOf(scope.site, { type, state })?.title ?? state),
    },
  }));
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
