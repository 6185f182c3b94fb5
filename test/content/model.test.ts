import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';

const USERS = ['author', 'colleague', 'reviewer'];
const GROUPS_OF = { author: [], colleague: ['team'], reviewer: [] };
const ROLES = ['Reader', 'Editor', 'Contributor', 'Reviewer'];
const INSIDERS = ['Owner', 'Reader', 'Editor', 'Contributor'];
const MOST_ITEMS = 10;

/** The simple publication workflow. A File has no state, and so the rights of its parent. */
const STATES = {
  private: { view: INSIDERS, steps: { submit: 'pending', publish: 'published' } },
  pending: { view: [...INSIDERS, 'Reviewer'], steps: { publish: 'published', retract: 'private' } },
  published: { view: ['Anonymous'], steps: { retract: 'private' } },
};

// The model: a tree of plain objects, whose rights are worked out afresh by walking up.

const pathOf = (node) => (node.parent ? `${pathOf(node.parent)}/${node.name}` : node.name);
const subtreeOf = (node) => [node, ...node.children.flatMap(subtreeOf)];

function rolesOf(user, node) {
  if (!node || user === null) return [];
  const own = [user, ...(GROUPS_OF[user] ?? [])].flatMap((id) => node.grants[id] ?? []);
  return [...own, ...(node.blocked ? [] : rolesOf(user, node.parent))];
}

const holds = (user, node, roles) =>
  user === 'admin' || ['Anonymous', ...rolesOf(user, node)].some((role) => roles.includes(role));
const mayView = (user, node) => holds(user, node, STATES[node.state ?? node.parent.state].view);
const mayDeleteAll = (user, node) => subtreeOf(node).every((each) => holds(user, each, ['Owner', 'Editor']));
const mayAdd = (user, node) => holds(user, node, ['Owner', 'Contributor']);

function attach(node, parent, name) {
  Object.assign(node, { parent, name });
  parent.children.push(node);
}

function detach(node) {
  node.parent.children = node.parent.children.filter((child) => child !== node);
}

function copyOf(user, node) {
  const shared = Object.entries(node.grants).map(([id, roles]) => [
    id,
    roles.filter((role) => role !== 'Owner'),
  ]);
  const grants = Object.fromEntries(shared);
  grants[user] = [...(grants[user] ?? []), 'Owner'];
  const copy = { grants, blocked: node.blocked, state: node.state && 'private', children: [] };
  for (const child of node.children.filter((each) => mayView(user, each)))
    attach(copyOf(user, child), copy, child.name);
  return copy;
}

const pastedName = (reply) => reply.body[0].target.split('/').at(-1);

/** Each gives its request, whether the model allows it, and what it then does to the model. */
const ACTIONS = {
  create: ({ user, container, flag, name }) => ({
    request: [
      'POST',
      pathOf(container),
      { '@type': flag ? 'File' : 'Document', id: name, title: name, file: { data: 'x' } },
    ],
    allowed: mayAdd(user, container),
    apply: () =>
      attach(
        { state: flag ? null : 'private', grants: { [user]: ['Owner'] }, children: [] },
        container,
        name,
      ),
  }),
  move: ({ user, item, container }) => ({
    request: ['POST', `${pathOf(container)}/@move`, { source: pathOf(item) }],
    allowed:
      mayAdd(user, container) &&
      mayView(user, item) &&
      mayDeleteAll(user, item) &&
      holds(user, item.parent, ['Owner', 'Editor']) &&
      !subtreeOf(item).includes(container),
    apply(reply) {
      detach(item);
      attach(item, container, pastedName(reply));
    },
  }),
  copy: ({ user, item, container }) => ({
    request: ['POST', `${pathOf(container)}/@copy`, { source: pathOf(item) }],
    allowed: mayAdd(user, container) && mayView(user, item),
    apply: (reply) => attach(copyOf(user, item), container, pastedName(reply)),
  }),
  delete: ({ user, item }) => ({
    request: ['DELETE', pathOf(item)],
    allowed: mayDeleteAll(user, item),
    apply: () => detach(item),
  }),
  share: ({ item, holder, roles }) => ({
    as: 'admin',
    request: [
      'POST',
      `${pathOf(item)}/@sharing`,
      { entries: [{ id: holder, roles: Object.fromEntries(roles.map((role) => [role, true])) }] },
    ],
    allowed: true,
    apply() {
      item.grants[holder] = [...(item.grants[holder] ?? []).filter((role) => role === 'Owner'), ...roles];
    },
  }),
  block: ({ item }) => ({
    as: 'admin',
    request: ['POST', `${pathOf(item)}/@sharing`, { inherit: Boolean(item.blocked) }],
    allowed: true,
    apply() {
      item.blocked = !item.blocked;
    },
  }),
  transition({ user, container: item, flag }) {
    const [step, state] = Object.entries(STATES[item.state].steps).at(flag ? 0 : -1);
    return {
      request: ['POST', `${pathOf(item)}/@workflow/${step}`],
      allowed:
        mayView(user, item) && holds(user, item, step === 'publish' ? ['Reviewer'] : ['Owner', 'Editor']),
      apply() {
        item.state = state;
      },
    };
  },
};

const anyStep = fc.record({
  action: fc.constantFrom('move', 'move', 'copy', ...Object.keys(ACTIONS)),
  user: fc.constantFrom('admin', 'author', ...USERS),
  holder: fc.constantFrom('team', ...USERS),
  roles: fc.subarray(ROLES),
  flag: fc.boolean(),
  first: fc.nat(),
  second: fc.nat(),
});

/** A tree whose branches differ in their rights, so that most moves and copies change someone's. */
async function plant(site, name) {
  const top = { name, state: 'private', grants: { admin: ['Owner'] }, children: [] };
  await site.admin.add(name);
  const byAdmin = async (action, input) => {
    const { request, apply } = ACTIONS[action]({ user: 'admin', ...input });
    expect((await site.admin.send(...request)).status).toBeLessThan(300);
    apply();
  };
  const add = async (container, id) => {
    await byAdmin('create', { container, name: id });
    return container.children.at(-1);
  };

  const a = await add(top, 'a');
  // This id sorts between `a` and the paths below it.
  const sibling = await add(top, 'a-b');
  await add(a, 'open');
  await byAdmin('block', { item: await add(a, 'closed') });
  await byAdmin('share', { item: top, holder: 'author', roles: ['Contributor', 'Editor'] });
  await byAdmin('share', { item: a, holder: 'reviewer', roles: ['Reviewer', 'Reader'] });
  await byAdmin('share', { item: sibling, holder: 'team', roles: ['Contributor'] });
  return top;
}

async function expectRights(site, top) {
  const nodes = subtreeOf(top);
  for (const user of [null, 'admin', ...USERS]) {
    const client = user === null ? site.visitor : site.as(user);
    const expected = nodes
      .filter((node) => mayView(user, node))
      .map(pathOf)
      .sort();
    const readable = [];
    for (const path of nodes.map(pathOf).sort()) {
      if ((await client.get(path)).status === 200) readable.push(path);
    }
    const found = await client.read(`/@search?path=${top.name}&b_size=100`);
    expect({ user, readable, found: pathsOf(found).sort(), total: found.items_total }).toEqual({
      user,
      readable: expected,
      found: expected,
      total: expected.length,
    });
  }
}

test('T1, T2: after any change to tree, sharing or state, reads and searches agree with a plain model', async () => {
  const site = await startSite();
  await site.admin.post('/@groups', { groupname: 'team' });
  for (const user of USERS) await site.addUser(user, ['Member'], GROUPS_OF[user]);
  const outcomes = new Set();
  let names = 0;

  const agrees = fc.asyncProperty(fc.array(anyStep, { minLength: 10, maxLength: 14 }), async (steps) => {
    const top = await plant(site, `/top${names++}`);
    for (const step of steps) {
      const nodes = subtreeOf(top);
      const containers = nodes.filter((node) => node.state !== null);
      const item = nodes[step.first % nodes.length];
      const container = containers[step.second % containers.length];
      if (item === top && ['move', 'delete'].includes(step.action)) continue;
      if (nodes.length >= MOST_ITEMS && ['create', 'copy'].includes(step.action)) continue;

      const {
        as = step.user,
        request,
        allowed,
        apply,
      } = ACTIONS[step.action]({ ...step, item, container, name: `n${names++}` });
      const reply = await site.as(as).send(...request);
      expect(Math.floor(reply.status / 100), `${as} ${JSON.stringify(request)}: ${reply.text}`).toBe(
        allowed ? 2 : 4,
      );
      if (allowed) apply(reply);
      outcomes.add(`${step.action} ${allowed}`);
      await expectRights(site, top);
    }
  });
  await fc.assert(agrees, { seed: 2, numRuns: 16, endOnFailure: true });

  // Every action was made, and all but the Manager's two were also refused.
  expect(outcomes.size).toBe(2 * Object.keys(ACTIONS).length - 2);
});
