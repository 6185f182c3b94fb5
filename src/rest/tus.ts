import { tryLocate } from '../content/locate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { type Headers, Reply } from '../http/reply.ts';
import type { Request } from '../http/request.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseWholeNumber } from '../kernel/input.ts';
import { LIMITS } from '../kernel/limits.ts';
import { can } from '../security/check.ts';
import { ADD_CONTENT, MODIFY, PUBLIC, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { PendingUpload } from '../store/uploads.ts';
import { appendPart, offsetOf, ownUpload } from '../uploads/append.ts';
import { beginUpload } from '../uploads/begin.ts';

/** https://tus.io/protocols/resumable-upload */
const VERSION = '1.0.0';
const PART_TYPE = 'application/offset+octet-stream';

/** An upload answers only to the user who began it, and its last part needs the right to add or edit again. */
export const tusServices: readonly Service[] = [
  { name: '@tus-upload', method: 'OPTIONS', permission: PUBLIC, handle: describeServer },
  { name: '@tus-replace', method: 'OPTIONS', permission: PUBLIC, handle: describeServer },
  {
    name: '@tus-upload',
    method: 'POST',
    permission: ADD_CONTENT,
    handle: inOurVersion((call) => begin(call, false)),
  },
  {
    name: '@tus-replace',
    method: 'POST',
    permission: MODIFY,
    handle: inOurVersion((call) => begin(call, true)),
  },
  { name: '@tus-upload', method: 'HEAD', permission: PUBLIC, segments: 1, handle: inOurVersion(report) },
  { name: '@tus-upload', method: 'PATCH', permission: PUBLIC, segments: 1, handle: inOurVersion(append) },
];

function describeServer(): Reply {
  return Reply.empty({
    'tus-resumable': VERSION,
    'tus-version': VERSION,
    'tus-extension': 'creation,expiration',
    'tus-max-size': String(LIMITS.uploadBytes),
  });
}

async function begin({ scope, context, request }: Call, replace: boolean): Promise<Reply> {
  const metadata = parseMetadata(request);
  const upload = await beginUpload(scope, {
    context: context.item,
    replace,
    length: parseWholeNumber(request.headers['upload-length'] ?? '', 'Upload-Length'),
    filename: metadata.get('filename'),
    contentType: metadata.get('content-type') ?? metadata.get('filetype'),
    type: metadata.get('@type'),
    field: metadata.get('fieldname'),
  });
  // Clients finish an empty file without sending any part.
  if (upload.length === 0) await appendPart(scope, { id: upload.id, offset: 0, bytes: request.stream });

  const location = `${urlOf(scope.address, context.item.path)}/@tus-upload/${upload.id}`;
  return new Reply(undefined, { status: 201, headers: { ...progressOf(upload), location } });
}

async function report({ scope, segments: [id = ''] }: Call): Promise<Reply> {
  const upload = await ownUpload(scope, id);
  // With all its bytes and no item, it would pass for finished.
  if (offsetOf(upload) === upload.length && !upload.resultUid) {
    throw new PleachError(
      'Conflict',
      'All bytes have arrived, but the item is not made yet. Send an empty part to try again.',
    );
  }
  const headers = {
    ...progressOf(upload),
    ...(await resultOf(scope, upload)),
    'upload-length': String(upload.length),
  };
  return new Reply(undefined, { headers: { ...headers, 'cache-control': 'no-store' } });
}

async function append({ scope, request, segments: [id = ''] }: Call): Promise<Reply> {
  if (request.headers['content-type'] !== PART_TYPE) {
    throw new PleachError('BadRequest', `A part must have the Content-Type ${PART_TYPE}.`);
  }
  const offset = parseWholeNumber(request.headers['upload-offset'] ?? '', 'Upload-Offset');
  const upload = await appendPart(scope, { id, offset, bytes: request.stream });
  return Reply.empty({ ...progressOf(upload), ...(await resultOf(scope, upload)) });
}

function progressOf(upload: PendingUpload): Headers {
  return {
    'tus-resumable': VERSION,
    'upload-offset': String(offsetOf(upload)),
    'upload-expires': new Date(upload.expires).toUTCString(),
  };
}

async function resultOf(scope: Scope, { resultUid: uid }: PendingUpload): Promise<Headers> {
  const item = uid === undefined ? undefined : (await tryLocate(scope, { uid }))?.item;
  return item && can(scope, VIEW, item) ? { location: urlOf(scope.address, item.path) } : {};
}

function inOurVersion(handle: (call: Call) => Promise<Reply>): Service['handle'] {
  return (call) =>
    call.request.headers['tus-resumable'] === VERSION
      ? handle(call)
      : errorEnvelope(412, 'Precondition Failed', `Send the header Tus-Resumable: ${VERSION}.`);
}

function parseMetadata({ headers }: Request): Map<string, string> {
  const pairs = String(headers['upload-metadata'] ?? '').split(',');
  return new Map(
    pairs.map((pair) => {
      const [key = '', value = ''] = pair.trim().split(/ +/);
      return [key.toLowerCase(), Buffer.from(value, 'base64').toString()];
    }),
  );
}
