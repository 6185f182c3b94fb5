import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { canSendMail } from '../../mail/settings.ts';
import { ROOT_TYPE } from '../../schema/content-type.ts';
import { Icon, sendTask } from '../manage/task.tsx';
import { Notice } from '../parts/notice.tsx';
import { OVERVIEW, setupPagesFor, setupUrl } from './setup-page.tsx';

export const overviewView: Route = {
  name: OVERVIEW,
  method: 'GET',
  for: ROOT_TYPE,
  permission: 'Plone Site Setup: Overview',
  handle: showOverview,
};

function showOverview(call: Call): Promise<Reply> {
  const { scope, t } = call;
  return sendTask(call, {
    title: t('Site Setup'),
    template: OVERVIEW,
    content: (
      <>
        {!canSendMail(scope.site) && (
          <Notice kind="warning">
            {t("This site can't send mail yet, so nobody can reset a password or use the contact form.")}{' '}
            <a href={setupUrl(call, 'mail-controlpanel')}>{t('Set up mail')}</a>
          </Notice>
        )}
        {[...setupPagesFor(call)].map(([group, pages]) => (
          <section key={group} class="task-section">
            <h2>{t(group)}</h2>
            <ul class="tiles">
              {pages.map(({ name, title, description = '', icon = 'settings' }) => (
                <li key={name}>
                  <a href={setupUrl(call, name)}>
                    <Icon name={icon} />
                    <strong>{t(title)}</strong>
                    <span>{t(description)}</span>
                  </a>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </>
    ),
  });
}
