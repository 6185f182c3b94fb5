import { viewPoint } from '../../http/route.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { settingPoint } from '../../site/settings.ts';
import { discoverySettings } from '../../theme/discovery-settings.ts';
import { loginViews } from '../account/login.tsx';
import { passwordResetViews } from '../account/password-reset.ts';
import { registerViews } from '../account/register.ts';
import { commentView } from '../comments/comment-view.tsx';
import { conversationViewlet } from '../comments/conversation.tsx';
import { calendarViews } from '../syndication/calendar.ts';
import { crawlerViews } from '../syndication/crawlers.ts';
import { feedViews } from '../syndication/feeds.ts';
import { viewletPoint } from '../viewlets.ts';
import { accessibilityView } from './accessibility.tsx';
import { authorView } from './author.tsx';
import { contactViews } from './contact.tsx';
import { siteMapView } from './site-map.tsx';

/** What a visitor finds beside the items themselves. */
export const visitorRegistrations: readonly Registration[] = [
  ...register(viewPoint, [
    ...loginViews,
    ...registerViews,
    ...passwordResetViews,
    ...contactViews,
    siteMapView,
    authorView,
    accessibilityView,
    commentView,
    ...feedViews,
    ...calendarViews,
    ...crawlerViews,
  ]),
  ...register(viewletPoint, [conversationViewlet]),
  ...register(settingPoint, discoverySettings),
];
