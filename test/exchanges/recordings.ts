import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES } from '../harness.ts';

const DIRECTORY = join(FIXTURES ?? '', 'exchanges');

/** The names that have both a request and a reply. */
export function pairNames() {
  if (!FIXTURES) return [];
  const files = readdirSync(DIRECTORY).sort();
  const names = files.filter((file) => file.endsWith('.req')).map((file) => file.slice(0, -'.req'.length));
  return names.filter((name) => files.includes(`${name}.resp`));
}

/** `standIns` maps the UIDs, ids and tokens in the recording to those of our site. */
export function readRequest(name, standIns = new Map()) {
  const { start, headers, text } = readMessage(`${name}.req`, standIns);
  const [method, url] = start;
  // The files have bare line feeds, which multipart doesn't allow on the wire.
  const isMultipart = headers['content-type']?.startsWith('multipart/');
  return { method, url, headers, text: isMultipart ? text.replaceAll('\n', '\r\n') : text.trimEnd() };
}

export function readReply(name, standIns = new Map()) {
  const { start, headers, text } = readMessage(`${name}.resp`, standIns);
  return { status: Number(start[1]), headers, text };
}

// Fixtures take their titles, names and texts from these, since the recordings are not ours to copy.
export const sent = (name) => JSON.parse(readRequest(name).text);
export const answered = (name) => JSON.parse(readReply(name).text);

export function credentials(name) {
  const encoded = readRequest(name).headers.authorization.replace('Basic ', '');
  const [id, password] = Buffer.from(encoded, 'base64').toString().split(':');
  return { id, password };
}

function readMessage(file, standIns) {
  let source = readFileSync(join(DIRECTORY, file), 'utf8').replaceAll('\r\n', '\n');
  for (const [recorded, ours] of standIns) source = source.replaceAll(recorded, ours);

  const [head, ...paragraphs] = source.split('\n\n');
  const [first, ...lines] = head.trimEnd().split('\n');
  const headers = lines.map((line) => {
    const colon = line.indexOf(':');
    return [line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim()];
  });
  return { start: first.split(' '), headers: Object.fromEntries(headers), text: paragraphs.join('\n\n') };
}
