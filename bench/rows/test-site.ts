import { defineAddon, defineType, field } from 'pleach';
import { createTestSite } from 'pleach/testing';
import { median } from '../rounds.ts';

/** How long an add-on's test waits for its site, as a sentence. */
export async function timeTestSites(): Promise<string> {
  const talk = defineType({ id: 'Talk', behaviors: ['plone.dublincore'], fields: { minutes: field.int() } });
  const addon = defineAddon({ name: 'talks', types: [talk] });
  const times: number[] = [];
  for (let count = 0; count < 21; count += 1) {
    const start = performance.now();
    const { close } = await createTestSite({ addons: [addon] });
    times.push(performance.now() - start);
    await close();
  }
  return `A test site with an add-on: ${median(times).toFixed(0)} ms; the first, ${times[0]?.toFixed(0)} ms.`;
}
