import { z } from 'zod';
import { currentLogin } from '../http/authenticate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { parseInput } from '../kernel/input.ts';
import { changeOwnPassword } from '../users/change-password.ts';
import { requestPasswordReset, resetPasswordByToken, type TokenReset } from '../users/reset-password.ts';
import { namedId } from './users-request.ts';

const Reset = z.object({
  reset_token: z.string().nullish(),
  old_password: z.string().nullish(),
  new_password: z.string().nullish(),
});

/** `POST @users/ID/reset-password`: asks for a link, or sets a password by its token or by the old one. */
export async function resetPassword(call: Call): Promise<Reply> {
  const { scope, request } = call;
  const name = namedId(call);
  const {
    reset_token: token,
    old_password: old,
    new_password: password,
  } = parseInput(Reset, await request.json());

  if (token == null && old == null && password == null) {
    await requestPasswordReset(scope, { name, client: request.client });
    return Reply.json(null);
  }
  if (password != null && token != null && old == null) return byToken(call, { name, token, password });
  if (password != null && old != null && token == null) return byOldPassword(call, old, password);
  return errorEnvelope(
    400,
    'Invalid parameters',
    "Give 'new_password' with either 'reset_token' or 'old_password'.",
  );
}

async function byToken({ scope }: Call, reset: TokenReset): Promise<Reply> {
  const outcome = await resetPasswordByToken(scope, reset);
  if (outcome === 'done') return Reply.json(null);
  return outcome === 'expired'
    ? errorEnvelope(403, 'Expired Token', 'The link has expired. Ask for a new one.')
    : errorEnvelope(403, 'Unknown Token', 'The link is used up, or is not for this user. Ask for a new one.');
}

async function byOldPassword(call: Call, oldPassword: string, newPassword: string): Promise<Reply> {
  const { scope, request } = call;
  if (scope.actor.id !== namedId(call)) {
    return errorEnvelope(403, 'Wrong user', 'Only the user can change their password with the old one.');
  }
  const login = await currentLogin(scope.site, request.headers);
  const changed = await changeOwnPassword(scope, {
    oldPassword,
    newPassword,
    client: request.client,
    ...login,
  });
  return changed ? Reply.json(null) : errorEnvelope(403, 'Wrong password', "'old_password' is wrong.");
}
