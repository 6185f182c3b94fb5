import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { msg } from '../../kernel/translator.ts';
import { contactSite } from '../../mail/contact.ts';
import { canSendMail } from '../../mail/settings.ts';
import { field } from '../../schema/field-builders.ts';
import { VIEW } from '../../security/permissions.ts';
import { loadUser } from '../../users/principal.ts';
import { formViews, type SimpleForm } from '../forms/simple-form.tsx';
import { sendScreen } from '../frame/send-screen.tsx';
import { homeUrl } from '../home-url.ts';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { FirstHeading } from '../parts/heading.tsx';

/** Under Volto's name and under Plone's. */
export const contactViews: readonly Route[] = ['contact-form', 'contact-info'].flatMap((name) =>
  formViews({ name, permission: VIEW }, contactForm),
);

const FIELDS = {
  name: field.textLine({ title: msg('Your name'), maxLength: 200, widgetOptions: { autocomplete: 'name' } }),
  from: field.email({
    title: msg('Your email address'),
    required: true,
    widgetOptions: { autocomplete: 'email' },
  }),
  subject: field.textLine({ title: msg('Subject'), maxLength: 200 }),
  message: field.text({ title: msg('Message'), required: true, widgetOptions: { rows: 8 } }),
};

async function contactForm(call: Call): Promise<SimpleForm> {
  const { scope, context, request, t } = call;
  const user = scope.actor.id === null ? undefined : await loadUser(scope, scope.actor.id);
  return {
    title: t('Contact'),
    lead: t('Your message goes to those who run this site.'),
    fields: FIELDS,
    values: { name: user?.properties.fullname, from: user?.properties.email },
    button: t('Send'),
    frame: canSendMail(scope.site) ? undefined : (_form, status) => sendApology(call, status),
    async act({ name, from, subject, message }) {
      const note = {
        name: textOf(name),
        from: textOf(from),
        subject: textOf(subject),
        message: textOf(message),
      };
      await contactSite(scope, context.ancestors[0] ?? context.item, note, request.client);
      const home = homeUrl(call);
      return seeOther(call, home, t('Thank you. Your message has been sent.'));
    },
  };
}

/** Pages link here whether or not there is mail, so its lack is no error. */
function sendApology(call: Call, status: number): Promise<Reply> {
  const { t } = call;
  const content = (
    <div class="single-form">
      <FirstHeading>{t('Contact')}</FirstHeading>
      <p class="form-lead">{t("This site can't take messages until its administrator sets up mail.")}</p>
    </div>
  );
  return sendScreen(call, {
    title: t('Contact'),
    template: 'contact-info',
    purpose: 'task',
    status,
    content,
  });
}
