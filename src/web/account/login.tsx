import { currentLogin } from '../../http/authenticate.ts';
import { cookieHeader } from '../../http/login-cookie.ts';
import { checkOrigin } from '../../http/origin-check.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Address } from '../../site/address.ts';
import { logIn, logOut } from '../../users/login.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';
import { LoginForm, LogoutButton } from '../parts/login-form.tsx';
import { Notice } from '../parts/notice.tsx';
import { urlOnSite } from '../return-url.ts';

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

/** Nobody wants to come back to these. */
const OWN_PAGES = /\/(?:@@)?(?:log(?:in|out)|register|mail_password_form|passwordreset\/.*)\/?$/;

function showLogin(call: Call, cameFrom: string | null, refusedName?: string): Promise<Reply> {
  const { scope, t } = call;
  const isRefused = refusedName !== undefined;
  return sendScreen(call, {
    title: t('Log in'),
    template: 'login',
    purpose: 'task',
    status: isRefused ? 401 : 200,
    content: (
      <div class="single-form narrow">
        <FirstHeading>{t('Log in')}</FirstHeading>
        {isRefused && <Notice kind="error">{t('The login name or the password is wrong.')}</Notice>}
        <LoginForm call={call} cameFrom={returnUrl(scope.address, cameFrom)} name={refusedName} />
      </div>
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
  return redirectWith(call, token, returnUrl(scope.address, form.get('came_from')));
}

function confirmLogout(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const user = scope.actor.id;
  return sendScreen(call, {
    title: t('Log out'),
    template: 'logout',
    purpose: 'task',
    content: (
      <div class="single-form narrow">
        <FirstHeading>{t('Log out')}</FirstHeading>
        <p>{user === null ? t('You are not logged in.') : t('You are logged in as {user}.', { user })}</p>
        {user !== null && <LogoutButton call={call} look="button" />}
      </div>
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

function returnUrl(address: Address, wanted: string | null): string {
  const url = urlOnSite(address, wanted);
  return url === undefined || OWN_PAGES.test(new URL(url).pathname) ? address.url : url;
}
