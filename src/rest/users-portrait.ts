import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { sendFile } from '../http/send-file.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { VIEW } from '../security/permissions.ts';
import { portraitOf } from '../users/portrait.ts';
import { loadUser } from '../users/principal.ts';

/** `@portrait` is the caller's own. An unknown user looks the same as one without a portrait. */
export const portraitService: Service = {
  name: '@portrait',
  method: 'GET',
  for: ROOT_TYPE,
  permission: VIEW,
  segments: 1,
  handle: sendPortrait,
};

async function sendPortrait({ scope, request, segments }: Call): Promise<Reply> {
  const id = segments[0] ?? scope.actor.id;
  const user = id === null ? undefined : await loadUser(scope, id);
  const image = user && portraitOf(user);
  if (!image) return new Reply(undefined, { status: 404 });

  const { blob, contentType, size, filename } = image;
  return sendFile(
    request,
    { contentType, size, etag: blob, read: (range) => scope.site.instance.blobs.read(blob, range) },
    { filename, inline: true, caching: 'private' },
  );
}
