import { type Content, PleachError } from '../../index.ts';
import { messageOf, reasonOf, ServerError } from './client.ts';
import { mappedPart, ownPart } from './documents/document.ts';
import { dig, type JsonObject, listAt, objectAt } from './json.ts';
import type { Link } from './link.ts';
import type { Index } from './state.ts';

interface Operation {
  readonly uid: string;
  readonly lines: string;
  /** The part to store alone if the server refuses the whole. */
  readonly own?: JsonObject;
}

const BULK_CHARACTERS = 5_000_000;

/** Stores the items' documents, and deletes those of the UIDs in `gone`. */
export async function writeDocuments(
  link: Link,
  index: Index,
  items: readonly Content[],
  gone: readonly string[] = [],
): Promise<void> {
  let batch: Operation[] = gone.map((uid) => ({ uid, lines: linesOf({ delete: { _id: uid } }) }));
  let size = 0;
  for (const item of items) {
    const operation = await storing(link, index, item);
    batch.push(operation);
    size += operation.lines.length;
    if (size < BULK_CHARACTERS) continue;
    await send(link, index, batch);
    [batch, size] = [[], 0];
  }
  await send(link, index, batch);
}

async function storing(link: Link, { readsAttachments }: Index, item: Content): Promise<Operation> {
  const { site, plan } = link;
  const text = await site.content.text(item);
  const own = ownPart(site, item, text, plan);
  try {
    const mapped = await mappedPart(site, item, text, { plan, readsAttachments });
    return { uid: item.uid, own, lines: linesOf({ index: { _id: item.uid } }, { ...mapped, pleach: own }) };
  } catch (error) {
    // An item that was deleted a moment ago is in the backlog by now.
    if (error instanceof PleachError && error.code === 'NotFound') return { uid: item.uid, lines: '' };
    return storingAlone(link, item.uid, own, messageOf(error));
  }
}

/** One odd item must neither hold up the others nor drop out of searches. */
function storingAlone({ site }: Link, uid: string, own: JsonObject, fault: string): Operation {
  site.log('warn', 'Only the text of an item is in the search index', { path: own.path });
  return { uid, lines: linesOf({ index: { _id: uid, pipeline: '_none' } }, { pleach: { ...own, fault } }) };
}

async function send(link: Link, index: Index, batch: readonly Operation[]): Promise<void> {
  const operations = batch.filter(({ lines }) => lines !== '');
  if (operations.length === 0) return;
  const body = operations.map(({ lines }) => lines).join('');
  const results = listAt(await link.client.send('POST', `/${index.name}/_bulk`, body), 'items');
  if (results.length !== operations.length)
    throw new ServerError('The search server skipped some documents.');

  const retries = operations.flatMap(({ uid, own }, place) => {
    const [result] = Object.values(objectAt(results[place]));
    const error = dig(result, 'error');
    if (!error) return [];
    // A pipeline's failure has the status 500. Any other than these is the server's trouble, and not the document's.
    const status = Number(dig(result, 'status'));
    if (own && (status === 400 || status === 500)) return storingAlone(link, uid, own, reasonOf(error));
    throw new ServerError(`The search server refused a document: ${reasonOf(error)}`, status);
  });
  await send(link, index, retries);
}

/** The servers refuse half of a surrogate pair, which JSON.stringify writes as an escape. */
function linesOf(...values: readonly JsonObject[]): string {
  const whole = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\ufffd') : value;
  return values.map((value) => `${JSON.stringify(value, whole)}\n`).join('');
}
