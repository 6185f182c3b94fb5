import { posix } from 'node:path';

/** The state that each transition of the stock workflow leads to. */
const TARGETS = { submit: 'pending', publish: 'published', retract: 'private', reject: 'private' };

export const USERS = {
  manager: ['Manager'],
  author: ['Member', 'Contributor'],
  reviewer: ['Member', 'Reviewer'],
  member: ['Member'],
  teammate: ['Member'],
};
export const GROUP = { groupname: 'team', users: ['teammate', 'author'] };

const ACTORS = ['manager', 'manager', 'author', 'author', 'reviewer', 'member', 'teammate', 'visitor'];
const PRINCIPALS = [
  ...['author', 'reviewer', 'member', 'teammate'].map((id) => ({ id, type: 'user' })),
  ...['team', 'AuthenticatedUsers'].map((id) => ({ id, type: 'group' })),
];

/**
 * A random `[user, method, path, body]`, which the user may or may not be allowed. `items` has the `path` and `state` of
 * the sequence's root and then of all below it. `pick` chooses from a list. `plone` and `listedTo` ask Plone.
 */
export async function nextStep(world) {
  const { items, pick, listedTo } = world;
  const user = pick(ACTORS);
  const visible = await listedTo(user);
  // Most steps aim at what the user can see, or nearly all would be refused.
  const aims = visible.length > 0 ? pick([visible, visible, visible, items]) : items;
  const kind =
    items.length < 4 ? create : pick([create, move, move, share, share, block, transition, transition]);
  return kind({ ...world, user, visible, aims });
}

function create({ aims, pick, user, number }) {
  const id = `page-${number}`;
  return [user, 'POST', pick(aims).path, { '@type': 'Document', id, title: id }];
}

async function move(world) {
  const { items, visible, pick, user } = world;
  const hidden = items.filter((item) => !visible.some(({ path }) => path === item.path));
  const sources = items
    .slice(1)
    // Departure: a source that isn't there gives 400, where Plone skips it. To Plone, nothing is there behind a closed item.
    .filter((source) => !hidden.some((item) => isWithin(source, item)))
    // Departure: Pleach needs `Delete objects` on all of a subtree. So only a Manager moves more than a leaf.
    .filter((source) => user === 'manager' || items.filter((item) => isWithin(item, source)).length === 1);
  if (sources.length === 0) return create(world);

  const source = pick(sources);
  // The same departure for a leaf: Plone is content with the right on its parent.
  if ((await mayShare(world, posix.dirname(source.path))) && !(await mayCut(world, source.path)))
    return create(world);
  // Departure: a move into itself gives 400, where Plone fails with 500.
  const targets = items.filter((item) => !isWithin(item, source));
  return [user, 'POST', `${pick(targets).path}/@move`, { source: source.path }];
}

async function share({ aims, pick, user, plone }) {
  const path = `${pick(aims).path}/@sharing`;
  // Departure: Pleach refuses a role that the user may not delegate, and Plone skips it. So only offered ones are set.
  const { body } = await plone(user, 'GET', path);
  const offered = body?.available_roles?.map(({ id }) => id).sort() ?? ['Reader'];
  const granted = [pick(offered), pick(offered)].slice(pick([0, 1, 1, 2]));
  const roles = Object.fromEntries(granted.map((role) => [role, true]));
  // Only Plone refuses users who take their own rights away (listed in differences.ts).
  const own = [user, 'AuthenticatedUsers', GROUP.users.includes(user) && GROUP.groupname];
  const principal = pick(PRINCIPALS.filter(({ id }) => user === 'manager' || !own.includes(id)));
  return [user, 'POST', path, { entries: [{ ...principal, roles }] }];
}

function block({ aims, pick, user }) {
  const path = `${pick(aims).path}/@sharing`;
  const inherit = pick([true, false]);
  // Departure: Plone makes the inherited roles of whoever blocks into local ones. A Manager gains nothing by that.
  return [inherit ? user : 'manager', 'POST', path, { inherit }];
}

function transition({ aims, pick, user }) {
  const { path, state } = pick(aims);
  // Departure: Plone lets anyone take a step to the state that the item is in.
  const name = pick(Object.keys(TARGETS).filter((each) => TARGETS[each] !== state));
  return [user, 'POST', `${path}/@workflow/${name}`, {}];
}

/** In the stock roles, all who may delete in an item may also share it. */
async function mayShare({ plone, user }, path) {
  return (await plone(user, 'GET', `${path}/@sharing`)).status === 200;
}

async function mayCut({ plone, user }, path) {
  const { body } = await plone(user, 'GET', `${path}/@actions`);
  return body.object_buttons?.some(({ id }) => id === 'cut') ?? false;
}

function isWithin(item, ancestor) {
  return `${item.path}/`.startsWith(`${ancestor.path}/`);
}
