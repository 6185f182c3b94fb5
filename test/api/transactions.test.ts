import { defineAddon, defineSetting, field, subscriber } from 'pleach';
import { expect, test } from 'vitest';
import { writableSite } from '../../src/api/site.ts';
import { startSite } from '../harness.ts';

const count = defineSetting('tickets.count', field.int(), 0);
const numbering = subscriber({
  name: 'tickets.number',
  event: 'added',
  for: 'Document',
  async handle({ item }, site) {
    await site.settings.set(count, site.settings.get(count) + 1);
    await site.content.rename(item, `ticket-${site.settings.get(count)}`);
  },
});
const tickets = defineAddon({ name: 'tickets', settings: [count], subscribers: [numbering] });
const start = async () => writableSite(await (await startSite({ addons: [tickets] })).scope());
const add = (site) => site.content.create({ container: '/', type: 'Document', title: 'Ticket' });

test("a subscriber's changes are seen by its caller and by later operations", async () => {
  const site = await start();
  await site.transaction(async (inner) => {
    expect([(await add(inner)).id, (await add(inner)).id]).toEqual(['ticket-1', 'ticket-2']);
    expect(inner.settings.get(count)).toBe(2);
  });
  await add(site);
  expect(site.settings.get(count)).toBe(3);
});

test('a change of set-up is forgotten with the part that was rolled back', async () => {
  await (await start()).transaction(async (site) => {
    const failing = site.transaction(async (inner) => {
      await add(inner);
      throw new Error('Undone');
    });
    await expect(failing).rejects.toThrow('Undone');
    expect([site.settings.get(count), (await add(site)).id]).toEqual([0, 'ticket-1']);
  });
});

test('writing through the outer site is refused inside a transaction, and waits beside it', async () => {
  const site = await start();
  await expect(site.transaction(() => add(site))).rejects.toThrow('not the outer one');
  await Promise.all([site.transaction(add), add(site)]);
  expect(site.settings.get(count)).toBe(2);
});

test('writes that are started together in a transaction take turns, and one that fails undoes no other', async () => {
  const site = await start();
  await site.transaction((inner) =>
    Promise.allSettled([add(inner), inner.content.delete('/nothing'), add(inner)]),
  );
  const { items } = await site.content.search({ portal_type: 'Document', sort_on: 'id' });
  expect(items.map(({ id }) => id)).toEqual(['ticket-1', 'ticket-2']);
});
