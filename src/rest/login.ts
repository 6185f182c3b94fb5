import { currentLogin } from '../http/authenticate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { cookieHeader } from '../http/login-cookie.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { PUBLIC } from '../security/permissions.ts';
import { logIn, logOut, renewLogin } from '../users/login.ts';
import { loginOptionPoint } from '../users/login-options.ts';

const OPEN = { for: ROOT_TYPE, permission: PUBLIC } as const;

export const loginServices: readonly Service[] = [
  { ...OPEN, name: '@login', method: 'GET', handle: listOptions },
  { ...OPEN, name: '@login', method: 'POST', anyOrigin: true, handle: login },
  { ...OPEN, name: '@login-renew', method: 'POST', handle: renew },
  { ...OPEN, name: '@logout', method: 'POST', handle: logout },
];

function listOptions({ scope: { site, address } }: Call): unknown {
  const options = site.registry.all(loginOptionPoint);
  return {
    options: options.map((each) => ({
      id: each.id,
      plugin: each.plugin,
      title: each.title,
      url: each.url(address),
    })),
  };
}

async function login(call: Call): Promise<Reply> {
  const { scope, request } = call;
  const { login, password } = await request.json();
  if (typeof login !== 'string' || typeof password !== 'string') {
    return errorEnvelope(
      400,
      'Missing credentials',
      "The body needs a 'login' and a 'password', both as text.",
    );
  }
  const token = await logIn(scope, { login, password, client: request.client });
  return token
    ? tokenReply(call, token)
    : errorEnvelope(401, 'Invalid credentials', 'The login name or the password is wrong.');
}

async function renew(call: Call): Promise<Reply> {
  const { scope, request } = call;
  if (scope.actor.id === null) {
    return errorEnvelope(401, 'Invalid or expired authentication token', 'There is no login to renew.');
  }
  return tokenReply(call, await renewLogin(scope, await currentLogin(scope.site, request.headers)));
}

async function logout(call: Call): Promise<Reply> {
  const { scope, request } = call;
  await logOut(scope, await currentLogin(scope.site, request.headers));
  return Reply.empty(cookieHeader(call, ''));
}

function tokenReply(call: Call, token: string): Reply {
  return Reply.json({ token }, { headers: { 'cache-control': 'no-store', ...cookieHeader(call, token) } });
}
