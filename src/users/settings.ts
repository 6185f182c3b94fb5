import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

export const selfRegistration = defineSetting(
  'plone.enable_self_reg',
  field.bool({ title: 'Let visitors register' }),
  false,
);

export const passwordChoice = defineSetting(
  'plone.enable_user_pwd_choice',
  field.bool({
    title: 'Let visitors choose a password as they register',
    description: 'Otherwise they get a link by mail, which also proves the address.',
  }),
  false,
);

export const emailAsLogin = defineSetting(
  'plone.use_email_as_login',
  field.bool({ title: 'Use the email address as the login name' }),
  false,
);

export const authorsArePublic = defineSetting(
  'plone.allow_anon_views_about',
  field.bool({
    title: 'Show visitors who wrote an item',
    description: "They can then open the authors' pages too.",
  }),
  false,
);

export const userSettings: readonly Setting[] = [
  selfRegistration,
  passwordChoice,
  emailAsLogin,
  authorsArePublic,
];
