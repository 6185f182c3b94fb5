import type { Call, Route } from '../../http/route.ts';
import { msg } from '../../kernel/translator.ts';
import { field } from '../../schema/field-builders.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { requestPasswordReset, resetPasswordByToken } from '../../users/reset-password.ts';
import { formViews, type SimpleForm } from '../forms/simple-form.tsx';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { confirmedPassword, NEW_PASSWORD_FIELDS } from './new-password.ts';

export const passwordResetViews: readonly Route[] = [
  ...formViews({ name: 'mail_password_form', permission: PUBLIC }, askForLink),
  ...formViews({ name: 'passwordreset', permission: PUBLIC, segments: 1 }, choosePassword),
];

const USER = field.textLine({
  title: msg('Login name'),
  required: true,
  widgetOptions: { autocomplete: 'username' },
});

function askForLink(call: Call): SimpleForm {
  const { scope, request, t } = call;
  return {
    title: t('Forgot your password?'),
    lead: t('You will get a link by mail, to choose your password.'),
    fields: { userid: USER },
    button: t('Send the link'),
    async act({ userid }) {
      await requestPasswordReset(scope, { name: textOf(userid), client: request.client });
      const message = t('If there is an account with that name, a link is on its way to its address.');
      return seeOther(call, `${scope.address.url}/@@login`, message);
    },
  };
}

/** Opening the link spends nothing, since mail programs open links by themselves. */
function choosePassword(call: Call): SimpleForm {
  const { scope, request, segments, t } = call;
  const { url } = scope.address;
  return {
    title: t('Choose a password'),
    fields: { userid: USER, ...NEW_PASSWORD_FIELDS },
    values: { userid: request.query.get('userid') },
    button: t('Set the password'),
    async act(values) {
      const reset = {
        name: textOf(values.userid),
        token: segments[0] ?? '',
        password: confirmedPassword(values),
      };
      if ((await resetPasswordByToken(scope, reset)) === 'done') {
        return seeOther(call, `${url}/@@login`, t('Your password is set. You can log in now.'));
      }
      const text = t('That link has been used, has run out, or is for another name. Ask for a new one.');
      return seeOther(call, `${url}/@@mail_password_form`, { kind: 'error', text });
    },
  };
}
