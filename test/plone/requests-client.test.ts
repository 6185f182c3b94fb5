import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PASSWORD, startSite } from '../harness.ts';
import { ploneEnvironment, run } from './environment.ts';

async function runScript(siteUrl, password) {
  const python = join(await ploneEnvironment(), 'bin/python');
  const script = join(import.meta.dirname, 'requests_client.py');
  const { stdout } = await run(python, [script, siteUrl], { env: { ADMIN_PASSWORD: password } });
  return JSON.parse(stdout);
}

test("a script with Python's requests publishes, pages, uploads and follows a rename", async () => {
  const site = await startSite();
  const origin = await site.server.listen({ host: '127.0.0.1', port: 0 });

  const seen = await runScript(`${origin}/Plone`, PASSWORD);
  // Against Plone 6.2 it prints the same, but for a 302: see docs/compatibility.md.
  expect(seen).toEqual({
    publishing: { before: 401, title: 'Bäume' },
    batches: [['Ash', 'Elm'], ['Lime', 'Oak'], ['Yew']],
    upload: { resumed_at: 4000, filename: 'rings.bin', intact: true },
    redirect: { statuses: [301, 200], id: 'linden' },
  });
});
