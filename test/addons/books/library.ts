import sharp from 'sharp';
import { writableSite } from '../../../src/api/site.ts';
import { runDueJobs } from '../../../src/jobs/worker.ts';
import { startSite } from '../../harness.ts';

/** A site with the published book of the examples: two chapters, a subchapter and a paragraph. */
export async function startLibrary(options = {}) {
  const site = await startSite({ users: { reader: ['Member'], editor: ['Member', 'Editor'] }, ...options });
  const { admin } = site;
  await admin.post('/@addons/pleach.books/install');
  const add = (type, path, title, values = {}) => admin.add(path, { '@type': type, title, ...values });
  await add('Book', '/my-book', 'User Manual');
  await admin.publish('/my-book');
  await add('Chapter', '/my-book/chapter-1', 'Introduction');
  await add('Chapter', '/my-book/chapter-2', 'Getting Started');
  await add('Chapter', '/my-book/chapter-1/subchapter-1', 'Installation');
  await add('Paragraph', '/my-book/chapter-1/subchapter-1/needs', 'Prerequisites', {
    text: '<p>A spade.</p>',
  });

  return {
    ...site,
    add,
    /** Gives chapters states, so that one can be closed in an open book. Those that exist are published. */
    async withChapterStates() {
      const system = writableSite(await site.scope());
      await system.types.save({ ...system.types.get('Chapter'), workflow: 'simple_publication_workflow' });
      for (const chapter of await system.content.list({ portal_type: 'Chapter' }))
        await admin.publish(chapter.path);
    },
    /** Asks for a PDF and lets the job run. */
    async convert(client, path = '/my-book') {
      const { uid } = (await client.post(`${path}/@pdfserver-convert`)).body;
      await runDueJobs(site.instance);
      return {
        uid,
        status: (await client.get(`${path}/@pdfserver-status?uid=${uid}`)).body,
        download: (as = client) => as.page(`${path}/@@pdfserver-download?uid=${uid}`),
      };
    },
  };
}

export function upload(data, filename, type) {
  return { data: Buffer.from(data).toString('base64'), encoding: 'base64', filename, 'content-type': type };
}

export function pngBytes(background = 'teal', width = 60) {
  return sharp({ create: { width, height: 40, channels: 3, background } })
    .png()
    .toBuffer();
}

export async function png(background = 'teal', width = 60) {
  return upload(await pngBytes(background, width), 'picture.png', 'image/png');
}

/** A page's words, without its frame. */
export function wordsOn({ text }) {
  const content = /id="content"[^>]*>(.*)id="viewlet-below-content"/s.exec(text)?.[1] ?? text;
  return content
    .replace(/<[^>]*>?/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}
