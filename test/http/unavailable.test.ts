import { defineAddon, PleachError, service, viewlet } from 'pleach';
import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

const MESSAGE = "The weather service doesn't answer.";

function refuse() {
  throw new PleachError('Unavailable', MESSAGE);
}

test("an add-on's 503 keeps its words, and takes no page down", async () => {
  const addon = defineAddon({
    name: 'weather',
    services: [service({ name: '@weather', method: 'GET', permission: 'View', handle: refuse })],
    viewlets: [viewlet({ name: 'weather', manager: 'plone.portalheader', render: refuse })],
  });
  const { visitor } = await startSite({ addons: [addon], logLevel: 'silent' });

  expect(await visitor.get('/@weather')).toMatchObject({ status: 503, body: { message: MESSAGE } });
  expect((await visitor.page('/')).status).toBe(200);
});

test.skipIf(process.env.PLEACH_TEST_DATABASE)("the storage's 503 keeps its details for the log", async () => {
  const close = () => site.instance.database.close().then(() => site.instance.database.write(refuse, false));
  const addon = defineAddon({
    name: 'closer',
    services: [service({ name: '@close', method: 'GET', permission: 'View', handle: close })],
  });
  const site = await startSite({ addons: [addon], logLevel: 'silent', threads: {} });

  expect(await site.visitor.get('/@close')).toMatchObject({
    status: 503,
    body: { message: "The site can't reach its storage just now. Try again shortly." },
  });
});
