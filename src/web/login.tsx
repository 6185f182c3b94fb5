import { currentLogin } from '../http/authenticate.ts';
import { cookieHeader } from '../http/login-cookie.ts';
import { checkOrigin } from '../http/origin-check.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import { PUBLIC } from '../security/permissions.ts';
import type { Address } from '../site/address.ts';
import { logIn, logOut } from '../users/login.ts';
import { sendScreen } from './frame/send-screen.tsx';
import { FirstHeading } from './parts/heading.tsx';
import { LoginForm, LogoutButton } from './parts/login-form.tsx';

export const loginViews: readonly Route[] = [
  {
    name: 'login',
    method: 'GET',
    permission: PUBLIC,
    handle: (call) => showLogin(call, call.request.query.get('came_from')),
  },
  { name: 'login', method: 'POST', permission: PUBLIC, handle: login },
  { name: 'logout', method: 'GET', permission: PUBLIC, handle: confirmLogout },
  { name: 'logout', method: 'POST', permission: PUBLIC, handle: logout },
];

const OWN_PAGES = /\/(?:@@)?log(?:in|out)\/?$/;

function showLogin(call: Call, cameFrom: string | null, refusedName?: string): Promise<Reply> {
  const { address } = call.scope;
  const isRefused = refusedName !== undefined;
  return sendScreen(call, {
    title: 'Log in',
    template: 'login',
    status: isRefused ? 401 : 200,
    content: (
      <>
        <FirstHeading>Log in</FirstHeading>
        {isRefused && (
          <p class="portalMessage error" role="alert">
            The login name or the password is wrong.
          </p>
        )}
        <LoginForm address={address} cameFrom={onSite(address, cameFrom)} name={refusedName} />
      </>
    ),
  });
}

async function login(call: Call): Promise<Reply> {
  const { scope, request } = call;
  refuseForeignForm(call);
  const form = await request.form();
  const name = form.get('__ac_name') ?? '';
  const password = form.get('__ac_password') ?? '';

  const token = await logIn(scope, { login: name, password, client: request.client });
  if (!token) return showLogin(call, form.get('came_from'), name);
  return redirectWith(call, token, onSite(scope.address, form.get('came_from')));
}

function confirmLogout(call: Call): Promise<Reply> {
  const { actor, address } = call.scope;
  return sendScreen(call, {
    title: 'Log out',
    template: 'logout',
    content: (
      <>
        <FirstHeading>Log out</FirstHeading>
        <p>{actor.id === null ? 'You are not logged in.' : `You are logged in as ${actor.id}.`}</p>
        {actor.id !== null && <LogoutButton address={address} look="button" />}
      </>
    ),
  });
}

async function logout(call: Call): Promise<Reply> {
  const { scope, request } = call;
  refuseForeignForm(call);
  await logOut(scope, await currentLogin(scope.site, request.headers));
  return redirectWith(call, '', scope.address.url);
}

function redirectWith(call: Call, token: string, location: string): Reply {
  const headers = { 'cache-control': 'no-store', ...cookieHeader(call, token) };
  return Reply.redirect(location, { status: 303, headers });
}

/**
 * The publisher checks only writes that carry a login. The rule for Basic credentials fits these forms too: a
 * script sends no origin, and a browser must send the site's.
 */
function refuseForeignForm({ scope, request }: Call): void {
  checkOrigin({ via: 'basic', headers: request.headers, siteUrl: scope.address.url, policy: undefined });
}

/** The URL if it lies in the site, judged as a browser would read it, and otherwise the site's own. */
function onSite(address: Address, url: string | null): string {
  const base = new URL(`${address.url}/`).href;
  if (!url || !URL.canParse(url, base)) return address.url;
  const { href, origin, pathname } = new URL(url, base);
  const isInside = href.startsWith(origin) && `${origin}${pathname}/`.startsWith(base);
  return isInside && !OWN_PAGES.test(pathname) ? href : address.url;
}
