import { field } from 'pleach';
import { expect, test } from 'vitest';
import { writableSite } from '../../src/api/site.ts';
import { startSite } from '../harness.ts';

test('rich text and blocks that were stored as free JSON come out safe', async () => {
  const site = writableSite(await (await startSite()).scope());
  const html = '<p>Hi</p><script>alert(1)</script>';
  const text = { data: html, contentType: 'text/html' };
  await site.types.save({
    id: 'Note',
    fields: { body: field.json(), parts: field.json(), page: field.json() },
  });
  const values = { body: text, parts: [text], page: { a: { '@type': 'html', html } } };
  const note = await site.content.create({ container: '/', type: 'Note', values });

  const fields = { body: field.richText(), parts: field.list(field.richText()), page: field.blocks() };
  await site.types.save({ id: 'Note', fields });
  expect((await site.content.get(note)).values).toMatchObject({
    body: { data: '<p>Hi</p>' },
    parts: [{ data: '<p>Hi</p>' }],
    page: { a: { html: '<p>Hi</p>' } },
  });
});
