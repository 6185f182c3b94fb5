import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { canSendMail } from '../../mail/settings.ts';
import { readSetting } from '../../site/settings.ts';
import { loginOptionPoint } from '../../users/login-options.ts';
import { emailAsLogin, selfRegistration } from '../../users/settings.ts';
import { FormControls, TextInput } from '../forms/controls.tsx';
import { urlOnSite } from '../return-url.ts';

interface LoginFormProps {
  readonly call: Call;
  readonly cameFrom: string;
  readonly name?: string;
}

export function LoginForm({ call: { scope, t }, cameFrom, name }: LoginFormProps): VNode {
  const { site, address } = scope;
  const label = readSetting(site, emailAsLogin) ? t('Email') : t('Login name');
  return (
    <>
      <form id="login-form" method="post" action={`${address.url}/@@login`}>
        <input type="hidden" name="came_from" value={cameFrom} />
        <TextInput name="__ac_name" label={label} value={name} autocomplete="username" required />
        <TextInput
          name="__ac_password"
          label={t('Password')}
          type="password"
          autocomplete="current-password"
          required
        />
        <FormControls>
          <button type="submit" class="button">
            {t('Log in')}
          </button>
          {canSendMail(site) && (
            <a href={`${address.url}/@@mail_password_form`}>{t('Forgot your password?')}</a>
          )}
        </FormControls>
      </form>
      {site.registry.all(loginOptionPoint).map((option) => (
        <p key={option.id}>
          <a class="button quiet" href={option.url(address)}>
            {t(option.title)}
          </a>
        </p>
      ))}
      {readSetting(site, selfRegistration) && (
        <p class="form-alternative">
          {t('No account yet?')} <a href={`${address.url}/@@register`}>{t('Register')}</a>
        </p>
      )}
    </>
  );
}

export function LogoutButton({ call, look }: { call: Call; look?: 'button' }): VNode {
  return (
    <form method="post" action={`${call.scope.address.url}/@@logout`}>
      <button type="submit" class={look}>
        {call.t('Log out')}
      </button>
    </form>
  );
}

/** Where logging in should lead: back here, unless this page was itself told where. */
export function returnUrlOf({ scope: { address }, request }: Call): string {
  // A form's target may take nothing but POST, so the way back is to the page that had the form.
  if (request.method === 'POST') return urlOnSite(address, request.headers.referer) ?? address.url;

  const here = request.queryString ? `${request.url}?${request.queryString}` : request.url;
  return request.query.get('came_from') ?? here;
}

export function loginUrl(call: Call): string {
  return `${call.scope.address.url}/@@login?came_from=${encodeURIComponent(returnUrlOf(call))}`;
}
