import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { directionOf } from '../../kernel/translator.ts';
import { readSetting } from '../../site/settings.ts';
import { colorScheme } from '../../theme/settings.ts';
import { toHtml } from '../contained.tsx';
import { Markup } from '../parts/markup.tsx';
import { jsonForScript } from '../resources/script-settings.ts';
import { BundleTag } from '../resources/tags.tsx';
import type { PageParts } from './parts.tsx';

interface DocumentProps {
  readonly call: Call;
  readonly parts: PageParts;
}

/** Every region has its element on every page, so that a script can swap one page's for another's. */
export function Document({ call, parts }: DocumentProps): VNode {
  const { t } = call;
  const { regions, contentLanguage } = parts;
  return (
    <html
      lang={t.language}
      dir={directionOf(t.language)}
      data-scheme={readSetting(call.scope.site, colorScheme)}
    >
      <Markup as="head" html={toHtml(<FixedHead call={call} parts={parts} />) + regions.head} />
      <body id="visual-portal-wrapper" class={parts.bodyClass}>
        <a class="skip-link" href="#content">
          {t('Skip to content')}
        </a>
        <Markup id="edit-bar" html={regions.toolbar} />
        <Markup as="header" id="portal-top" html={regions.header} />
        <Markup id="viewlet-above-content" html={regions.above} />
        <div id="portal-columns">
          <main id="portal-column-content">
            <Markup id="global_statusmessage" html={regions.messages} />
            <article
              id="content"
              lang={contentLanguage}
              dir={contentLanguage ? directionOf(contentLanguage) : undefined}
              dangerouslySetInnerHTML={{ __html: regions.content }}
            />
            <Markup id="viewlet-below-content" html={regions.below} />
          </main>
          <Markup as="aside" id="portal-column-one" aria-label={t('Sidebar')} html={regions.left} />
          <Markup as="aside" id="portal-column-two" aria-label={t('Second sidebar')} html={regions.right} />
        </div>
        <Markup as="footer" id="portal-footer-wrapper" html={regions.footer} />
      </body>
    </html>
  );
}

/** The settings come last: what follows them in the head is the page's own. */
function FixedHead({ call, parts }: DocumentProps): VNode {
  return (
    <>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{parts.title}</title>
      {parts.bundles.map((bundle) => (
        <BundleTag key={bundle.path} bundle={bundle} siteUrl={call.scope.address.url} />
      ))}
      <script
        type="application/json"
        id="pleach-settings"
        dangerouslySetInnerHTML={{ __html: jsonForScript(parts.settings) }}
      />
    </>
  );
}
