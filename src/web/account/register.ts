import type { Call, Route } from '../../http/route.ts';
import { msg } from '../../kernel/translator.ts';
import { field } from '../../schema/field-builders.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { readSetting } from '../../site/settings.ts';
import { accountQuestionFields } from '../../users/account-questions.ts';
import { registrationProperties } from '../../users/properties.ts';
import { demandSelfRegistration, registerUser } from '../../users/register.ts';
import { emailAsLogin, passwordChoice } from '../../users/settings.ts';
import { formViews, type SimpleForm } from '../forms/simple-form.tsx';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { confirmedPassword, NEW_PASSWORD_FIELDS } from './new-password.ts';

export const registerViews: readonly Route[] = formViews(
  { name: 'register', permission: PUBLIC },
  registration,
);

const USER_NAME = field.textLine({
  title: msg('Login name'),
  required: true,
  widgetOptions: { autocomplete: 'username' },
});

async function registration(call: Call): Promise<SimpleForm> {
  const { scope, request, t } = call;
  const { site, address } = scope;
  demandSelfRegistration(site);
  const choosesPassword = readSetting(site, passwordChoice);

  return {
    title: t('Register'),
    lead: choosesPassword ? undefined : t('You will get a link by mail, to choose your password.'),
    fields: {
      ...registrationProperties(site),
      ...(!readSetting(site, emailAsLogin) && { username: USER_NAME }),
      ...(choosesPassword && NEW_PASSWORD_FIELDS),
      ...(await accountQuestionFields(scope)),
    },
    button: t('Register'),
    async act(values) {
      const password = choosesPassword ? confirmedPassword(values) : undefined;
      await registerUser(scope, {
        id: textOf(values.username),
        password,
        properties: values,
        client: request.client,
      });
      const message = choosesPassword
        ? t('Your account is ready. You can log in now.')
        : t('Your account is ready. Look in your mail for the link to choose a password.');
      return seeOther(call, `${address.url}/@@login`, message);
    },
  };
}
