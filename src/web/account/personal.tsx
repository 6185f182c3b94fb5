import type { ComponentChildren, VNode } from 'preact';
import { currentLogin } from '../../http/authenticate.ts';
import { languageCookie } from '../../http/language.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { uploadedFile } from '../../http/uploaded-file.ts';
import { ValidationError } from '../../kernel/errors.ts';
import { msg } from '../../kernel/translator.ts';
import { field } from '../../schema/field-builders.ts';
import { notAllowed } from '../../security/check.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { followChosenLanguage } from '../../site/language-settings.ts';
import { readSetting } from '../../site/settings.ts';
import { interfaceLanguages, translatorFor } from '../../site/translations.ts';
import { SET_OWN_PROPERTIES, siteRoot } from '../../users/authority.ts';
import { changeOwnPassword } from '../../users/change-password.ts';
import { portraitOf, setPortrait, storePortrait } from '../../users/portrait.ts';
import type { User } from '../../users/principal.ts';
import { userFields } from '../../users/properties.ts';
import { existingUser } from '../../users/read.ts';
import { updateUser } from '../../users/update-user.ts';
import { formViews, type SimpleForm } from '../forms/simple-form.tsx';
import { nativeName } from '../frame/languages.tsx';
import { sendTask } from '../manage/task.tsx';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { Act, actAndReturn } from '../setup/parts.tsx';
import { editableFields } from '../setup/people/fields.ts';
import { setupUrl } from '../setup/setup-page.tsx';
import { confirmedPassword, NEW_PASSWORD_FIELDS } from './new-password.ts';

const PROFILE = 'personal-preferences';
const PASSWORD = 'change-password';

/** The operations check the rights, which lie on the site root. */
export const personalViews: readonly Route[] = [
  ...[PROFILE, 'personal-information'].flatMap((name) =>
    formViews({ name, permission: PUBLIC }, profileForm),
  ),
  ...formViews({ name: PASSWORD, permission: PUBLIC }, passwordForm),
  { name: 'set-portrait', method: 'POST', permission: PUBLIC, handle: uploadPortrait },
  { name: 'remove-portrait', method: 'POST', permission: PUBLIC, handle: removePortrait },
];

const OLD_PASSWORD = field.password({ title: msg('Present password'), required: true });

function me({ scope }: Call): Promise<User> {
  if (scope.actor.id === null) throw notAllowed(SET_OWN_PROPERTIES);
  return existingUser(scope, scope.actor.id);
}

async function profileForm(call: Call): Promise<SimpleForm> {
  const { scope, t } = call;
  const { site, address } = scope;
  const user = await me(call);
  const choices = [...new Set([t.language, ...interfaceLanguages(site.registry)])].map((value) => ({
    value,
    title: nativeName(value),
  }));
  const language = field.choice({
    title: msg('Language of the interface'),
    description: msg('It holds for this browser.'),
    choices,
    required: true,
  });
  return {
    title: t('Profile'),
    fields: {
      ...editableFields(scope, await siteRoot(scope), userFields(site)),
      ...(readSetting(site, followChosenLanguage) && { _language: language }),
    },
    values: { ...user.properties, _language: t.language },
    button: t('Save'),
    frame: (form, status) =>
      sendPersonal(call, PROFILE, [form, <Portrait key="portrait" call={call} user={user} />], status),
    async act(values) {
      await updateUser(scope, { id: user.id, properties: values });
      const chosen = textOf(values._language) || t.language;
      const message = translatorFor(site, chosen)(msg('Your changes have been saved.'));
      return seeOther(
        call,
        setupUrl(call, PROFILE),
        message,
        chosen === t.language ? [] : [languageCookie(address, chosen)],
      );
    },
  };
}

async function passwordForm(call: Call): Promise<SimpleForm> {
  const { scope, request, t } = call;
  await me(call);
  return {
    title: t('Password'),
    fields: { old_password: OLD_PASSWORD, ...NEW_PASSWORD_FIELDS },
    button: t('Change the password'),
    frame: (form, status) => sendPersonal(call, PASSWORD, form, status),
    async act(values) {
      const change = {
        oldPassword: textOf(values.old_password),
        newPassword: confirmedPassword(values),
        client: request.client,
      };
      if (
        !(await changeOwnPassword(scope, { ...change, ...(await currentLogin(scope.site, request.headers)) }))
      ) {
        throw new ValidationError([
          { code: 'Invalid', field: 'old_password', message: msg('This is not your present password.') },
        ]);
      }
      return seeOther(
        call,
        setupUrl(call, PROFILE),
        t('Your password has been changed, and you are logged out everywhere else.'),
      );
    },
  };
}

function sendPersonal(
  call: Call,
  template: string,
  content: ComponentChildren,
  status: number,
): Promise<Reply> {
  const { t } = call;
  const isProfile = template === PROFILE;
  return sendTask(call, {
    title: isProfile ? t('Profile') : t('Change the password'),
    back: isProfile ? undefined : { url: setupUrl(call, PROFILE), title: t('Profile') },
    actions: isProfile && (
      <a class="button quiet" href={setupUrl(call, PASSWORD)}>
        {t('Change the password')}
      </a>
    ),
    template,
    content,
    status,
  });
}

function Portrait({ call, user }: { call: Call; user: User }): VNode {
  const { scope, t } = call;
  const image = portraitOf(user);
  return (
    <section class="task-section">
      <h2>{t('Portrait')}</h2>
      {image && (
        <div class="toolstrip">
          <img
            class="portrait"
            src={`${scope.address.url}/@portrait/${encodeURIComponent(user.id)}`}
            alt={t('Your portrait')}
          />
          <Act url={setupUrl(call, 'remove-portrait')} entries={{}}>
            {t('Remove')}
          </Act>
        </div>
      )}
      <form
        class="toolstrip"
        method="post"
        action={setupUrl(call, 'set-portrait')}
        enctype="multipart/form-data"
      >
        <input type="file" name="file" accept="image/*" aria-label={t('Portrait')} required />
        <button type="submit">{t('Upload')}</button>
      </form>
    </section>
  );
}

async function uploadPortrait(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const { id } = await me(call);
  return actAndReturn(call, setupUrl(call, PROFILE), async () => {
    const { name, bytes } = await uploadedFile(request);
    await setPortrait(
      scope,
      id,
      await storePortrait(scope, id, { data: bytes, filename: name, scale: true }),
    );
    return t('Your changes have been saved.');
  });
}

async function removePortrait(call: Call): Promise<Reply> {
  await setPortrait(call.scope, (await me(call)).id, null);
  return seeOther(call, setupUrl(call, PROFILE), call.t('Your changes have been saved.'));
}
