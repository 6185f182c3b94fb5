import { z } from 'zod';
import { currentLogin } from '../http/authenticate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { changeOwnPassword } from '../users/change-password.ts';

const Change = z.object({ old_password: z.string(), new_password: z.string() });

/** `POST @users/ID/reset-password`, for users who know their old password. */
export async function resetPassword({ scope, request, segments: [id] }: Call): Promise<Reply> {
  const body = await request.json();
  if (body.old_password === undefined) {
    throw new PleachError(
      'BadRequest',
      "Resetting a password by mail is not supported. Give 'old_password' and 'new_password'.",
    );
  }
  if (scope.actor.id !== id) {
    return errorEnvelope(403, 'Wrong user', 'Only the user can change their password with the old one.');
  }

  const { old_password: oldPassword, new_password: newPassword } = parseInput(Change, body);
  const login = await currentLogin(scope.site, request.headers);
  const changed = await changeOwnPassword(scope, {
    oldPassword,
    newPassword,
    client: request.client,
    ...login,
  });
  return changed ? Reply.json(null) : errorEnvelope(403, 'Wrong password', "'old_password' is wrong.");
}
