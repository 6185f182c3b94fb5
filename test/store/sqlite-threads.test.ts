import { describe, expect, test } from 'vitest';
import { moveItem } from '../../src/content/move.ts';
import { transact } from '../../src/site/scope.ts';
import { pathsOf, startSite } from '../harness.ts';

const SLOW = `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 2000000)
  select count(*) as total from numbers`;

describe.skipIf(process.env.PLEACH_TEST_DATABASE)("SQLite's threads", () => {
  test('serve a site, while a long write and a slow search leave readers alone', async () => {
    const { admin, instance, scope } = await startSite({ threads: { searchesFromBytes: 0 } });
    for (const path of ['/a', '/a/page', '/b']) await admin.add(path);

    const failed = transact(await scope(), async (inner) => {
      await moveItem(inner, { item: '/a', to: '/b' });
      await inner.db.execute('insert into sites (name) values (null)');
    });
    await expect(failed).rejects.toMatchObject({ code: 'SQLITE_CONSTRAINT_NOTNULL' });
    await admin.post('/b/@move', { source: '/a/page' });
    expect(pathsOf(await admin.read('/@search?id=page'))).toEqual(['/b/page']);

    const slow = [
      () => transact(system, ({ db }) => db.execute(SLOW)),
      () => instance.database.reader.execute(SLOW, [], true),
    ];
    const system = await scope();
    for (const start of slow) {
      const finished = [];
      const long = start().then(() => finished.push('long'));
      await admin.read('/b/page').then(() => finished.push('page'));
      await long;
      expect(finished).toEqual(['page', 'long']);
    }
  });

  test("don't run a statement that was on its way when SQLite ended the transaction", async () => {
    const { instance, scope } = await startSite({ threads: {} });
    const failed = transact(await scope(), ({ db }) =>
      Promise.all([
        // A full disk has the same effect.
        db.execute('insert or rollback into sites (name) values (null)'),
        db.execute("update sites set name = 'Half'"),
      ]),
    );
    await expect(failed).rejects.toMatchObject({ code: 'SQLITE_CONSTRAINT_NOTNULL' });
    await instance.database.write(async () => undefined, false);
    expect(await instance.siteNames()).toEqual(['Plone']);
  });

  test("don't start again for a write that comes after the close", async () => {
    const { database } = (await startSite({ threads: {} })).instance;
    await database.close();
    await expect(database.write(async () => undefined, false)).rejects.toThrow('has been closed');
  });

  test('refuse to go on with a snapshot that has ended', async () => {
    const { database } = (await startSite({ threads: {} })).instance;
    const reading = database.snapshot(async (db) => {
      // A crash of its thread has the same effect.
      await db.execute('rollback');
      return db.execute('select name from sites');
    });
    await expect(reading).rejects.toThrow('ended the transaction');
  });
});
