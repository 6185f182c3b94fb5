import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createLog } from '../../src/kernel/log.ts';
import { openDatabase } from '../../src/store/database.ts';
import { freshStorage } from '../harness.ts';

async function freshDatabase() {
  const storage = await freshStorage();
  const options = {
    location: storage.database ?? join(storage.data, 'test.sqlite'),
    log: createLog('silent'),
  };
  const database = await openDatabase(options);
  onTestFinished(() => database.close().then(storage.remove));
  const names = async () =>
    (await database.reader.execute('select name from secrets order by name')).map(({ name }) => name);
  return { database, names, reopen: () => openDatabase(options) };
}

const add = (db, name) => db.sql.insertInto('secrets').values({ name, value: '' }).execute();

test('a reader sees a transaction only once it is committed, and effects run only then', async () => {
  const { database, names } = await freshDatabase();
  const effects = [];
  await database.write(async (db) => {
    await add(db, 'a');
    db.transaction.afterCommit(() => effects.push('a'));
    expect([await names(), effects]).toEqual([[], []]);
  });
  expect([await names(), effects]).toEqual([['a'], ['a']]);
});

test('a failed part is undone with its effects, and the rest stands', async () => {
  const { database, names } = await freshDatabase();
  const effects = [];
  await database.write(async (db) => {
    await add(db, 'a');
    const part = db.transaction.nest(async () => {
      await add(db, 'b');
      db.transaction.afterCommit(() => effects.push('b'));
      await add(db, 'a');
    });
    await expect(part).rejects.toThrow(/unique/i);
    await add(db, 'c');
  });
  expect([await names(), effects]).toEqual([['a', 'c'], []]);
});

test("a failed transaction leaves nothing, and its connection can't be used late", async () => {
  const { database, names } = await freshDatabase();
  let late = database.reader;
  const failing = database.write(async (db) => {
    late = db;
    await add(db, 'a');
    throw new Error('No');
  });
  await expect(failing).rejects.toThrow('No');
  await expect(add(late, 'b')).rejects.toThrow('has ended');
  expect(await names()).toEqual([]);
});

test('a database from a newer version is refused', async () => {
  const { database, reopen } = await freshDatabase();
  await database.write((db) =>
    db.sql.insertInto('migrations').values({ version: 999, name: 'future' }).execute(),
  );
  await expect(reopen()).rejects.toThrow('Upgrade Pleach');
});

test('a URL for another database is refused, and not taken for a file name', async () => {
  await expect(openDatabase({ location: 'mysql://localhost/site' })).rejects.toThrow(
    "starts with 'mysql://'",
  );
});
