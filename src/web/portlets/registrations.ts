import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { msg } from '../../kernel/translator.ts';
import { type Action, actionPoint } from '../../navigation/actions.ts';
import { MANAGE_PORTLETS } from '../../portlets/definitions.ts';
import { viewletPoint } from '../viewlets.ts';
import { calendarRenderer } from './calendar.tsx';
import { portletViewlets } from './columns.tsx';
import { listingRenderers } from './listings.tsx';
import { manageViews } from './manage/views.ts';
import { navigationRenderer } from './navigation.tsx';
import { portletRendererPoint } from './renderer.ts';
import { simpleRenderers } from './simple.tsx';

const manageAction: Action = {
  category: 'manage',
  id: 'manage-portlets',
  title: msg('Portlets'),
  icon: 'layout-dashboard',
  url: 'string:${object_url}/@@manage-portlets',
  // In this category `permissions` would count on the root, and miss those who manage one folder.
  condition: `python:checkPermission("${MANAGE_PORTLETS}", object)`,
};

export const portletPageRegistrations: readonly Registration[] = [
  ...register(viewletPoint, portletViewlets),
  ...register(portletRendererPoint, [
    navigationRenderer,
    calendarRenderer,
    ...listingRenderers,
    ...simpleRenderers,
  ]),
  ...register(viewPoint, manageViews),
  ...register(actionPoint, [manageAction]),
];
