import type { ComponentChildren } from 'preact';
import { LinkTargets } from '../../content/link-targets.ts';
import { linksIn } from '../../content/links.ts';
import { loginPortlet, searchPortlet, staticPortlet } from '../../portlets/stock-types.ts';
import { homeUrl } from '../home-url.ts';
import { hrefOf } from '../page.ts';
import { LoginForm, returnUrlOf } from '../parts/login-form.tsx';
import { RichText } from '../parts/rich-text.tsx';
import { SearchForm } from '../parts/search-form.tsx';
import { PortletBox } from './box.tsx';
import { type PortletRenderer, rendererOf } from './renderer.ts';

const login = rendererOf(loginPortlet, (call) => {
  if (call.scope.actor.id !== null || call.screen.template === 'login') return null;
  return (
    <PortletBox kind="portletLogin" header={call.t('Log in')}>
      <LoginForm call={call} cameFrom={returnUrlOf(call)} />
    </PortletBox>
  );
});

const search = rendererOf(searchPortlet, ({ scope, context, t }) => (
  <PortletBox kind="portletSearch" header={t('Search')}>
    <SearchForm action={`${homeUrl({ scope, context })}/@@search`} label={t('Search terms')} />
  </PortletBox>
));

const text = rendererOf(staticPortlet, async (call) => {
  const { settings } = call;
  if (!settings.text?.data) return null;
  const targets = new LinkTargets(call.scope);
  await targets.load(linksIn(staticPortlet.fields, settings).map(({ targetUid }) => targetUid));
  const page = { ...call, values: settings, targets };

  const href = targets.isClosed(settings.more_url) ? undefined : hrefOf(page, settings.more_url);
  const linked = (words: string | null): ComponentChildren =>
    words && !settings.omit_border && (href ? <a href={href}>{words}</a> : words);
  return (
    <PortletBox kind="portletStaticText" header={linked(settings.header)} footer={linked(settings.footer)}>
      <RichText page={page} value={settings.text} />
    </PortletBox>
  );
});

export const simpleRenderers: readonly PortletRenderer[] = [login, search, text];
