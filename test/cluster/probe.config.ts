import { defineAddon, defineConfig, job, service } from 'pleach';

const call = job({ name: 'call', run: async (url) => void (await (await fetch(url)).text()) });
const open = { permission: 'Public' };

/** Lets a test hold a request or a job for as long as its own server doesn't answer. */
export const probe = defineAddon({
  name: 'probe',
  jobs: [call],
  services: [
    service({
      ...open,
      name: '@call',
      method: 'GET',
      handle: async ({ request }) => (await fetch(request.query.get('url'))).json(),
    }),
    service({
      ...open,
      name: '@call',
      method: 'POST',
      handle: async ({ site, request }) => site.jobs.enqueue(call, (await request.json()).url),
    }),
    service({
      ...open,
      name: '@fail',
      method: 'GET',
      handle: () => Promise.reject(new Error('Out of quinces')),
    }),
  ],
});

export default defineConfig({ addons: [probe] });
