import type { Route } from '../../http/route.ts';
import { canSendMail } from '../../mail/settings.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';

/** It says only what holds of the software. An item with this id takes its place, for a site's own statement. */
export const accessibilityView: Route = {
  name: 'accessibility-info',
  method: 'GET',
  permission: PUBLIC,
  handle(call) {
    const { scope, t } = call;
    return sendScreen(call, {
      title: t('Accessibility'),
      template: 'accessibility-info',
      content: (
        <div class="rich-text">
          <FirstHeading>{t('Accessibility')}</FirstHeading>
          <p>{t('This site is meant to be usable by everyone. Its pages are built so that you can:')}</p>
          <ul>
            <li>{t('reach everything by keyboard, and skip the menu with the first link on each page')}</li>
            <li>{t('enlarge the text in your browser, and read it on a narrow screen')}</li>
            <li>{t('move by headings and regions with a screen reader')}</li>
            <li>{t('read and search with JavaScript switched off')}</li>
          </ul>
          {canSendMail(scope.site) && (
            <p>
              <a href={`${scope.address.url}/contact-form`}>{t('Tell us if something is hard to use.')}</a>
            </p>
          )}
        </div>
      ),
    });
  },
};
