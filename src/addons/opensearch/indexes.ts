import { randomBytes } from 'node:crypto';
import { misconfigured, type Product } from './config.ts';
import { processorsOf } from './documents/pipelines.ts';
import { dig, listAt, objectAt } from './json.ts';
import type { Link } from './link.ts';
import type { Index } from './state.ts';

const SETTINGS = {
  'index.mapping.ignore_malformed': true,
  'index.mapping.nested_fields.limit': 1000,
  'index.mapping.total_fields.limit': 10_000,
};

export async function identifyServer({
  client,
  config,
}: Link): Promise<{ product: Product; version: string }> {
  const { distribution, number } = objectAt(await client.send('GET', '/'), 'version');
  if (typeof number !== 'string')
    throw misconfigured('INDEX_SERVER names neither OpenSearch nor Elasticsearch.');
  const product = distribution === 'opensearch' ? 'OpenSearch' : 'Elasticsearch';
  if (config.product && config.product !== product)
    throw misconfigured(
      `INDEX_OPENSEARCH asks for ${config.product}, but the server is ${product} ${number}.`,
    );
  return { product, version: number };
}

/** An empty index for the plan, with a pipeline of the same name if the plan has processors. */
export async function createIndex(link: Link): Promise<Index> {
  const { site, client, plan, alias } = link;
  await identifyServer(link);
  const name = `${alias}--${randomBytes(6).toString('hex')}`;
  const readsAttachments = plan.pipelines.length > 0 && (await hasAttachmentProcessor(link));
  const processors = processorsOf(plan.pipelines, readsAttachments);

  if (processors.length > 0) await client.send('PUT', `/_ingest/pipeline/${name}`, { processors });
  try {
    await client.send('PUT', `/${name}`, {
      settings: {
        ...SETTINGS,
        ...plan.settings,
        ...(processors.length > 0 && { 'index.default_pipeline': name }),
      },
      mappings: { _meta: { pleach: plan.signature }, dynamic: false, properties: plan.properties },
    });
  } catch (error) {
    await dropIndex(link, name);
    throw error;
  }
  return { name, signature: plan.signature, readsAttachments, created: site.now().toISOString() };
}

/** A server makes up an index that is written to after it was deleted, but not with this mapping. */
export async function isIntact({ client }: Link, { name, signature }: Index, via = name): Promise<boolean> {
  const reply = await client.sendIfThere('GET', `/${via}/_mapping?filter_path=*.mappings._meta`);
  return dig(reply, name, 'mappings', '_meta', 'pleach') === signature;
}

/** In one step, so that every search finds one whole index. */
export async function pointAliasAt(link: Link, { name }: Index): Promise<void> {
  const { client, alias } = link;
  const holders = Object.keys(objectAt(await client.sendIfThere('GET', `/_alias/${alias}`)));
  const removals = holders.filter((index) => index !== name).map((index) => ({ remove: { index, alias } }));
  await client.send('POST', '/_aliases', { actions: [...removals, { add: { index: name, alias } }] });
}

/** Deletes the indexes of this site that are not among `kept`, such as one that a crash has left behind. */
export async function dropOtherIndexes(link: Link, kept: readonly (Index | undefined)[]): Promise<void> {
  const prefix = `${link.alias}--`;
  const names = Object.keys(objectAt(await link.client.send('GET', `/${prefix}*/_alias`)));
  for (const name of names) {
    const isOwn = /^[0-9a-f]{12}$/.test(name.slice(prefix.length));
    if (isOwn && !kept.some((index) => index?.name === name)) await dropIndex(link, name);
  }
}

export async function countDocuments({ client, alias }: Link): Promise<number> {
  return Number(dig(await client.send('GET', `/${alias}/_count`), 'count'));
}

async function dropIndex({ client }: Link, name: string): Promise<void> {
  await client.sendIfThere('DELETE', `/${name}`);
  await client.sendIfThere('DELETE', `/_ingest/pipeline/${name}`);
}

async function hasAttachmentProcessor({ client }: Link): Promise<boolean> {
  const nodes = Object.values(objectAt(await client.send('GET', '/_nodes/ingest'), 'nodes'));
  return nodes.every((node) =>
    listAt(node, 'ingest', 'processors').some((each) => dig(each, 'type') === 'attachment'),
  );
}
