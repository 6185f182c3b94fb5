import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';

export function Footer({ call }: { call: Call }): VNode {
  return (
    <footer id="portal-footer-wrapper">
      <div id="portal-footer">
        <span>{readSetting(call.scope.site, siteTitle)}</span>
        <span id="portal-colophon">Powered by Pleach</span>
      </div>
    </footer>
  );
}
