import { PUBLIC } from '../../security/permissions.ts';
import type { Viewlet } from '../viewlets.ts';

export const headViewlets: readonly Viewlet[] = [
  {
    name: 'plone.htmlhead.dublincore',
    manager: 'plone.htmlhead',
    permission: PUBLIC,
    render: ({ screen }) => screen.description && <meta name="description" content={screen.description} />,
  },
];
