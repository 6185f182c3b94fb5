import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import type { ContentType } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import { demandType, MANAGE_TYPES } from '../../../setup/define-type.ts';
import { type SetupPage, setupUrl } from '../setup-page.tsx';

export const TYPES: SetupPage = {
  name: 'dexterity-types',
  title: msg('Content Types'),
  description: msg('The kinds of item that can be added, and their fields.'),
  group: 'Content',
  icon: 'file-text',
  permission: MANAGE_TYPES,
};

const TABS = [
  ['type-fields', msg('Fields'), MANAGE_TYPES],
  ['type-settings', msg('Settings'), MANAGE_TYPES],
  ['type-behaviors', msg('Behaviors'), MANAGE_TYPES],
  ['type-workflow', msg('Workflow'), MANAGE_PORTAL],
  ['type-source', msg('XML'), MANAGE_TYPES],
] as const;

/** Each view's first segment is the type, and its second the field or fieldset. */
export function typeIn({ scope, segments: [id = ''] }: Call): ContentType {
  return demandType(scope.site, id);
}

export function backToFields(call: Call, { id, title }: ContentType): { url: string; title: string } {
  return { url: setupUrl(call, 'type-fields', id), title: call.t(title) };
}

export function TypeTabs({ call, current }: { call: Call; current: (typeof TABS)[number][0] }): VNode {
  const { scope, context, t } = call;
  const { id, title } = typeIn(call);
  return (
    <nav class="page-tabs" aria-label={t(title)}>
      {TABS.filter(([, , permission]) => can(scope, permission, context.item)).map(([view, label]) => (
        <a key={view} href={setupUrl(call, view, id)} aria-current={view === current ? 'page' : undefined}>
          {t(label)}
        </a>
      ))}
    </nav>
  );
}
