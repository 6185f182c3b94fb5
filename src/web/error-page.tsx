import type { ComponentChildren } from 'preact';
import { siteSearch } from '../catalog/site-search.ts';
import type { ErrorPage, Refusal } from '../http/errors.ts';
import type { Call } from '../http/route.ts';
import { decodePath } from '../kernel/paths.ts';
import { wordsOf } from '../kernel/text.ts';
import { homeOf } from '../navigation/home.ts';
import { pageUrlOf } from '../navigation/page-url.ts';
import { titleOf } from '../navigation/titles.ts';
import { urlOf } from '../site/address.ts';
import { sendScreen } from './frame/send-screen.tsx';
import { FirstHeading } from './parts/heading.tsx';
import { LoginForm, loginUrl, returnUrlOf } from './parts/login-form.tsx';
import { SearchForm } from './parts/search-form.tsx';

interface Explanation {
  readonly title: string;
  readonly text: string;
  readonly remedy?: ComponentChildren;
}

const SUGGESTIONS = 5;

export const errorPage: ErrorPage = {
  async render(refusal, call) {
    const { scope, t } = call;
    const { title, text, remedy } = await explain(refusal, call);
    const asksForLogin = refusal.status === 401 && scope.actor.id === null;
    return sendScreen(call, {
      title,
      template: 'error_message',
      status: refusal.status,
      content: (
        <div class={asksForLogin ? 'single-form narrow' : 'single-form'}>
          <FirstHeading>{title}</FirstHeading>
          <p class="form-lead">{text}</p>
          {remedy}
          {!asksForLogin && (
            <p>
              <a href={scope.address.url}>{t('Go to the home page')}</a>
            </p>
          )}
        </div>
      ),
    });
  },
};

async function explain({ status, message }: Refusal, call: Call): Promise<Explanation> {
  const { t } = call;
  const user = call.scope.actor.id;
  if (status === 401 && user === null) {
    const remedy = <LoginForm call={call} cameFrom={returnUrlOf(call)} />;
    return { title: t('Log in'), text: t('You need to log in to see this page.'), remedy };
  }
  if (status === 401) {
    return {
      title: t('Not allowed'),
      text: t('You are logged in as {user}, who may not see this page. Ask its owner to share it with you.', {
        user: String(user),
      }),
      remedy: (
        <p>
          <a href={loginUrl(call)}>{t('Log in as someone else')}</a>
        </p>
      ),
    };
  }
  if (status === 404) {
    const text = t('There is nothing at this address. Check it, or try the search.');
    return { title: t('Page not found'), text, remedy: await renderSuggestions(call) };
  }
  if (status >= 500) {
    return {
      title: t('Something went wrong'),
      text: t("The site couldn't show this page. Try again in a while."),
    };
  }
  return { title: status === 403 ? t('Not allowed') : t("That didn't work"), text: t(message) };
}

/** Takes the end of the address for words of the page that was meant. */
async function renderSuggestions({ scope, context, request, t }: Call): Promise<ComponentChildren> {
  const last = decodePath(request.url.slice(request.url.lastIndexOf('/') + 1)) ?? '';
  const words = wordsOf(last.replace(/\.\w{2,5}$/, ''))
    .filter((word) => word.length > 2)
    .slice(0, SUGGESTIONS);
  const { path } = homeOf(scope, context);
  const query = { Title: words.map((word) => `"${word}"`).join(' OR '), path };
  const items = words.length > 0 ? (await siteSearch(scope, query, { size: SUGGESTIONS })).items : [];
  return (
    <>
      <SearchForm
        button={t('Search')}
        action={`${urlOf(scope.address, path)}/@@search`}
        label={t('Words to search for')}
        text={words.join(' ')}
      />
      {items.length > 0 && (
        <>
          <h2>{t('Perhaps you meant')}</h2>
          <ul>
            {items.map((item) => (
              <li key={item.uid}>
                <a href={pageUrlOf(scope, item)}>{titleOf(item)}</a>
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}
