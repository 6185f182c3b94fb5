import { Readable } from 'node:stream';
import { publishInner } from '../http/publish.ts';
import type { Reply } from '../http/reply.ts';
import { PleachError } from '../kernel/errors.ts';
import type { Scope } from '../site/scope.ts';

/** A GET through the publisher, with the scope's rights. Nothing leaves the process. */
export async function fetchWithin(scope: Scope, url: string): Promise<Response | undefined> {
  if (!URL.canParse(scope.address.url)) {
    throw new PleachError('Misconfigured', 'This site has no address to fetch from. Give it one with `at`.');
  }
  if (!URL.canParse(url)) return undefined;
  const reply = await publishInner(scope, new URL(url), { headers: { accept: 'text/html,*/*' }, client: '' });
  return reply && toResponse(reply);
}

function toResponse({ body, status, headers }: Reply): Response {
  const pairs = Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((each): [string, string] => [name, each]),
  );
  const source = body instanceof Readable ? Readable.toWeb(body) : body;
  return new Response(source as ConstructorParameters<typeof Response>[0], { status, headers: pairs });
}
