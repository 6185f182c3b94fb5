// Speaks to one site as one user. Pleach and Plone get the same requests.
import { type IncomingHttpHeaders, type IncomingMessage, request } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { PASSWORD } from './content.ts';

export interface Client {
  readonly siteUrl: string;
  readonly headers: Readonly<Record<string, string>>;
}

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
}

export function visitor(origin: string): Client {
  return { siteUrl: `${origin}/Plone`, headers: { accept: 'application/json' } };
}

export function browser(origin: string): Client {
  return { siteUrl: `${origin}/classic`, headers: { accept: 'text/html' } };
}

export async function logIn(origin: string, login: string): Promise<Client> {
  const client = visitor(origin);
  const { token } = JSON.parse(await post(client, '/@login', { login, password: PASSWORD }));
  return { ...client, headers: { ...client.headers, authorization: `Bearer ${token}` } };
}

export function sendingJson(client: Client): Client {
  return { ...client, headers: { ...client.headers, 'content-type': 'application/json' } };
}

export function get(client: Client, path: string): Promise<Reply> {
  return send(client, 'GET', path);
}

/** It must succeed. */
export async function post(client: Client, path: string, body: unknown): Promise<string> {
  const { status, text } = await send(sendingJson(client), 'POST', path, JSON.stringify(body));
  if (status >= 300) throw new Error(`POST ${client.siteUrl}${path} gave ${status}: ${text.slice(0, 500)}`);
  return text;
}

/** How many items at and below `path` the client's search finds. */
export async function countItems(client: Client, path: string): Promise<number> {
  const { status, text } = await get(client, `${path}/@search?b_size=1`);
  if (status !== 200) throw new Error(`A search in ${client.siteUrl}${path} gave ${status}.`);
  return JSON.parse(text).items_total;
}

/** Not `fetch`, which takes more of the time that is being measured. */
async function send(client: Client, method: string, path: string, body?: string): Promise<Reply> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(client.siteUrl + path, { method, headers: client.headers }, resolve)
      .on('error', reject)
      .end(body);
  });
  return { status: response.statusCode ?? 0, headers: response.headers, text: await readText(response) };
}
