import pg from 'pg';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startPostgres } from '../cluster/servers.ts';
import { paragraphs, startSite } from '../harness.ts';

const BIG_TABLES = ['items', 'item_data', 'item_text', 'index_entries', 'grants', 'access_keys', 'redirects'];

/** Copies of /model: 1,000 folders of 99 pages in /bulk. Each folder has an access list that `delegate` opens. */
const MULTIPLY = `
  create temporary table model as select * from items where path = '/model';
  create temporary table copies as
    select 1000000 + n as id, 1000000 + n / 100 * 100 as folder, n % 100 as place from generate_series(0, 99999) as n;
  insert into access_lists select id, 'copy-' || id, (select list from access_lists where id = (select access_id from model))
    from copies where place = 0;
  insert into access_keys select id, key, may_view, may_edit from copies, access_keys
    where place = 0 and access_id = (select access_id from model);
  insert into items (id, site_id, parent_id, uid, name, path, depth, position, type, state, rules, access_id, created,
      modified, sortable_title, exclude_from_nav)
    select copies.id, site_id, case place when 0 then (select id from items where path = '/bulk') else folder end,
      md5(copies.id::text), place, '/bulk/' || folder || case place when 0 then '' else '/' || place end,
      case place when 0 then 2 else 3 end, place, type, state, rules, folder, created, modified, sortable_title, 0
    from copies, model;
  insert into item_data select id, summary, properties, field_values from copies, item_data
    where item_id = (select id from model);
  insert into item_text select id, ('common:1 rare' || id % 5000 || ':2')::tsvector from copies;
  insert into index_entries (item_id, name, text) select id, 'Creator', 'admin' from copies;
  insert into grants select site_id, 'delegate', copies.id from copies, model;
  insert into redirects select site_id, '/old/' || copies.id, copies.id, 0, 0 from copies, model;
  analyze;
`;

const FOLDER = '/bulk/1050000';
const reads = (id) => ({ entries: [{ id, roles: { Reader: true } }] });
const fixture = {};

beforeAll(async () => {
  fixture.postgres = await startPostgres();
  const site = await startSite({ keep: true, users: { delegate: ['Member'], reader: ['Member'] } });
  fixture.site = site;
  await site.admin.add('/bulk', {}, { publish: true });
  await site.admin.add('/model', paragraphs('Text'));
  await site.admin.post('/model/@sharing', reads('delegate'));

  const client = new pg.Client(site.storage.database);
  fixture.client = client;
  await client.connect();
  // Checking the foreign keys would take longer than all the rest.
  await client.query(`set session_replication_role = replica; ${MULTIPLY}`);
});

afterAll(async () => {
  await fixture.client?.end();
  await fixture.site?.close();
  await fixture.postgres?.stop();
});

/** Where a request's statements read one of the big tables from end to end. */
async function scansOf(user, method, path, body = undefined) {
  const { site, client } = fixture;
  const query = vi.spyOn(pg.Client.prototype, 'query');
  const reply = await site.as(user).send(method, path, body);
  const statements = query.mock.calls.map(([call]) => call).filter((call) => call.values?.length > 0);
  query.mockRestore();
  expect(reply.status, reply.text).toBeLessThan(300);
  expect(statements).not.toEqual([]);

  const scans = [];
  for (const { text, values } of statements) {
    const { rows } = await client.query(`explain ${text}`, values);
    const plan = rows.map((row) => row['QUERY PLAN']).join('\n');
    for (const table of BIG_TABLES)
      if (plan.includes(`Seq Scan on ${table} `)) scans.push({ table, text, plan });
  }
  return scans;
}

test.each([
  ['reading a page', 'delegate', 'GET', `${FOLDER}/5?expand=breadcrumbs,actions,types`],
  ['a listing', 'delegate', 'GET', FOLDER],
  ['a search for a rare word', 'admin', 'GET', '/@search?SearchableText=rare77'],
  ['the same by a user with 1,000 grants', 'delegate', 'GET', '/@search?SearchableText=rare77'],
  ['a search for a common word in a folder', 'delegate', 'GET', `${FOLDER}/@search?SearchableText=common`],
  ['a create', 'admin', 'POST', FOLDER, { '@type': 'Document', title: 'New' }],
  ['sharing a folder', 'admin', 'POST', `${FOLDER}/@sharing`, reads('reader')],
  ['moving a folder', 'admin', 'POST', '/model/@move', { source: '/bulk/1070000' }],
])('at 100,000 items, %s scans no big table', async (_name, user, method, path, body = undefined) => {
  expect(await scansOf(user, method, path, body)).toEqual([]);
});

test('the menu scans at most the access keys, while they are few enough to be cheaper than look-ups', async () => {
  const scans = await scansOf('delegate', 'GET', '/@navigation');
  expect(scans.filter(({ table }) => table !== 'access_keys')).toEqual([]);
});

test('counting every item is noticed as a scan', async () => {
  expect(await scansOf('admin', 'GET', '/@search')).toContainEqual(
    expect.objectContaining({ table: 'items' }),
  );
});
