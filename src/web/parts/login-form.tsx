import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import type { Address } from '../../site/address.ts';

interface LoginFormProps {
  readonly address: Address;
  readonly cameFrom: string;
  readonly name?: string;
}

export function LoginForm({ address, cameFrom, name }: LoginFormProps): VNode {
  return (
    <form id="login-form" method="post" action={`${address.url}/@@login`}>
      <input type="hidden" name="came_from" value={cameFrom} />
      <label>
        Login name
        <input name="__ac_name" value={name} autocomplete="username" autocapitalize="none" required />
      </label>
      <label>
        Password
        <input name="__ac_password" type="password" autocomplete="current-password" required />
      </label>
      <button type="submit" class="button">
        Log in
      </button>
    </form>
  );
}

export function LogoutButton({ address, look }: { address: Address; look?: 'button' }): VNode {
  return (
    <form method="post" action={`${address.url}/@@logout`}>
      <button type="submit" class={look}>
        Log out
      </button>
    </form>
  );
}

/** Where logging in should lead: back here, unless this page was itself told where. */
export function returnUrlOf({ request }: Call): string {
  const here = request.queryString ? `${request.url}?${request.queryString}` : request.url;
  return request.query.get('came_from') ?? here;
}

export function loginUrl(call: Call): string {
  return `${call.scope.address.url}/@@login?came_from=${encodeURIComponent(returnUrlOf(call))}`;
}
