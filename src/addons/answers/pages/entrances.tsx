import { field, portlet, viewlet } from '../../../index.ts';
import { isEnabled } from '../config.ts';
import { AskForm } from './form.tsx';

export const searchLink = viewlet({
  name: 'pleach.answers',
  manager: 'plone.belowcontent',
  render({ view, context, request, t }) {
    if (view !== 'search' || !isEnabled()) return undefined;
    const question = request.query.get('SearchableText');
    const query = question ? `?${new URLSearchParams({ question })}` : '';
    return (
      <p class="ask-link">
        <a href={`${context.url}/@@ask${query}`} rel="nofollow">
          {t('Ask a question, and get an answer with sources')}
        </a>
      </p>
    );
  },
});

export const askPortlet = portlet({
  name: 'pleach.answers.Ask',
  title: 'Ask a question',
  description: 'A box for questions, which are answered from the site.',
  fields: {
    here: field.bool({ title: 'Answer only from the item shown and all that it holds', default: false }),
  },
  render: ({ site, context, request, settings, t }) =>
    isEnabled() &&
    !request.url.endsWith('/@@ask') && (
      <section class="portlet">
        <h2 class="portletHeader">{t('Ask a question')}</h2>
        <div class="portletContent">
          <AskForm t={t} at={context.url} path={settings.here ? undefined : `/${site.id}`} />
        </div>
      </section>
    ),
});
