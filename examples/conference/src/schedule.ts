import { service } from 'pleach';
import { Talk } from './talk.ts';

export const schedule = service({
  name: '@schedule',
  method: 'GET',
  permission: 'View',
  async handle({ context, site, request }) {
    const room = request.query.get('room');
    const query = { path: context.path, review_state: 'published', sort_on: 'start', ...(room && { room }) };
    const { items } = await site.content.search(query, { type: Talk, size: 1000 });

    return items.map(({ url, title, values }) => ({
      url,
      title,
      speaker: values.speaker,
      start: values.start,
    }));
  },
});
