import { PleachError, Reply, type ServiceCall, type ServiceDefinition, service } from '../../index.ts';
import { demandEnabled, isEnabled, readConfig } from './config.ts';
import { Fault } from './fault.ts';
import { parentStore } from './passages/stores.ts';
import { indexJob, isCurrent, latestBuild, queueEverything } from './passages/upkeep.ts';
import { ask, askNow } from './questions/ask.ts';
import { parseQuestion } from './questions/question.ts';
import { lookUp, type ServedAnswer, type Standing } from './questions/records.ts';
import { indexedTypes } from './settings.ts';

const MANAGE = 'Manage portal';
/** What concerns the whole site needs the permission there, not in some folder. */
const ROOT = 'Plone Site';

export const services: readonly ServiceDefinition[] = [
  service({ name: '@rag-ask', method: 'POST', permission: 'View', transaction: false, handle: takeQuestion }),
  service({ name: '@rag-ask', method: 'GET', permission: 'View', handle: poll }),
  service({
    name: '@rag-status',
    for: ROOT,
    method: 'GET',
    permission: MANAGE,
    handle: tellingFaults(status),
  }),
  service({
    name: '@rag-index',
    method: 'POST',
    permission: MANAGE,
    transaction: false,
    handle: tellingFaults(indexOne),
  }),
  service({
    name: '@rag-index-all',
    for: ROOT,
    method: 'POST',
    permission: MANAGE,
    handle: tellingFaults(indexAll),
  }),
];

async function takeQuestion({ site, context, request }: ServiceCall): Promise<object> {
  demandEnabled();
  const body = await request.json();
  const asked = parseQuestion(site, context, body);
  // A visitor's question always takes the queue, which bounds the work that visitors can cause at once.
  if (flag(body.sync, 'sync', false) && site.userId !== null)
    return { '@id': request.url, question: asked.question, ...answerJson(await askNow(site, asked)) };
  return { '@id': request.url, ...standingJson(await ask(site, asked, request.client)) };
}

async function poll({ site, request }: ServiceCall): Promise<object> {
  demandEnabled();
  const id = request.query.get('job_id');
  if (!id) throw new PleachError('BadRequest', "'job_id' is missing. A POST with a 'question' gives one.");
  const standing = await lookUp(site, id);
  if (standing) return { '@id': request.url, ...standingJson(standing) };
  throw new PleachError('NotFound', 'You have no such question, or its answer is out of date. Ask again.');
}

async function status({ site, request }: ServiceCall): Promise<object> {
  const { embedding, chat } = readConfig();
  const counts = { chunk_count: 0, parent_count: 0 };
  for await (const { value } of site.store(parentStore).entries()) {
    counts.chunk_count += value;
    counts.parent_count += 1;
  }
  return {
    '@id': request.url,
    enabled: isEnabled(),
    index_name: `${site.id.toLowerCase()}-rag-chunks`,
    exists: counts.parent_count > 0 || (await latestBuild(site)) !== undefined,
    ...counts,
    dimensions: embedding?.dimensions ?? null,
    embedding_model: embedding?.model ?? null,
    llm_model: chat?.model ?? null,
    outdated: !(await isCurrent(site)),
  };
}

async function indexOne({ site, context, request }: ServiceCall): Promise<object> {
  demandEnabled();
  const { uid = context.uid, async } = await request.json();
  if (typeof uid !== 'string') throw new PleachError('BadRequest', "'uid' is the UID of an item.");
  const item = await site.content.get({ uid });
  if (!item || !site.can(MANAGE, item))
    throw new PleachError('NotFound', `You manage no item with the UID '${uid}'.`);
  if (!indexedTypes(site).includes(item.type))
    throw new PleachError(
      'BadRequest',
      `'${item.type}' is not among the types in wcs.backend.rag_content_types.`,
    );

  if (flag(async, 'async', true)) {
    await site.jobs.enqueue(indexJob, [uid]);
    return { '@id': request.url, status: 'queued', uid };
  }
  const { indexItems } = await import('./passages/write.ts');
  return {
    '@id': request.url,
    status: 'indexed',
    uid,
    chunk_count: await indexItems(site.asSystem(), [uid]),
  };
}

async function indexAll({ site, request }: ServiceCall): Promise<object> {
  demandEnabled();
  const count = await queueEverything(site);
  return { '@id': request.url, status: 'queued', queued_count: count, content_types: indexedTypes(site) };
}

/** Others learn only that something went wrong. */
function tellingFaults(handle: (call: ServiceCall) => Promise<object>): typeof handle {
  return (call) =>
    handle(call).catch((error: unknown) => {
      if (!(error instanceof Fault)) throw error;
      return Reply.json({ type: error.code, message: error.message }, { status: 500 });
    });
}

function standingJson({ id, question, answer }: Standing): object {
  return {
    status: answer ? 'completed' : 'pending',
    job_id: id,
    question,
    ...(answer && answerJson(answer)),
  };
}

function answerJson({ kind, text, sources }: ServedAnswer): object {
  return {
    answer: text,
    kind,
    confidence: sources[0]?.confidence ?? 'low',
    sources: sources.map(({ item, score, confidence, index, snippet }) => ({
      '@id': item.url,
      title: item.title,
      path: item.path,
      portal_type: item.type,
      score,
      confidence,
      chunk_index: index,
      snippet,
    })),
  };
}

function flag(value: unknown, name: string, otherwise: boolean): boolean {
  if (value === undefined || value === null) return otherwise;
  if (typeof value === 'boolean') return value;
  throw new PleachError('BadRequest', `'${name}' is true or false.`);
}
