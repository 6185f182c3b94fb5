import { expect, test } from 'vitest';
import { paragraphs, startSite } from '../harness.ts';

test('an author submits a page, a reviewer publishes it, and only then a visitor sees it', async () => {
  const site = await startSite({ users: { author: ['Contributor'], reviewer: ['Reviewer'] } });
  const [author, reviewer] = [site.as('author'), site.as('reviewer')];
  const visitorSees = async () => ({
    page: (await site.visitor.get('/plan')).status,
    listed: (await site.visitor.read('/')).items_total,
  });

  const created = await author.post('/', { '@type': 'Document', title: 'Plan', ...paragraphs('Hedges') });
  expect(created.body).toMatchObject({ id: 'plan', review_state: 'private', creators: ['author'] });
  expect((await reviewer.get('/plan')).status).toBe(401);
  expect(await visitorSees()).toEqual({ page: 401, listed: 0 });

  expect((await author.post('/plan/@workflow/publish')).status).toBe(400);
  expect((await author.post('/plan/@workflow/submit')).body.review_state).toBe('pending');
  expect((await author.patch('/plan', { title: 'Too late' })).status).toBe(401);
  expect(await visitorSees()).toEqual({ page: 401, listed: 0 });

  const published = await reviewer.post('/plan/@workflow/publish', { comment: 'Good' });
  expect(published.body).toMatchObject({ action: 'publish', actor: 'reviewer', comments: 'Good' });
  expect(await visitorSees()).toEqual({ page: 200, listed: 1 });
});
