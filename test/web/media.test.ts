import sharp from 'sharp';
import { expect, test } from 'vitest';
import { playerFor } from '../../src/web/blocks/players.ts';
import { startSite } from '../harness.ts';
import { plain } from '../media/images.ts';
import { blocks, contentOf, wordsOf } from './html.ts';

async function siteWithPicture(profile) {
  const site = await startSite({ profile });
  const data = (await plain(900, 600).jpeg().toBuffer()).toString('base64');
  const image = { data, encoding: 'base64', filename: 'a.jpg' };
  return { ...site, picture: await site.admin.add('/picture', { '@type': 'Image', image }) };
}

test("I4: an image is offered as WebP beside the REST API's scales, and only the first isn't lazy", async () => {
  const { admin, picture } = await siteWithPicture('volto');
  const block = { '@type': 'image', url: '/picture' };
  await admin.add('/page', blocks({ ...block, credit: 'By us', focal_point: { x: 0.25, y: 7 } }, block));
  const html = contentOf(await admin.page('/page'));

  expect(html.match(/<img \w+/g)).toEqual(['<img fetchpriority', '<img loading']);
  expect(html).toMatch(/style="object-position:25% 100%".*class="credit">By us/);
  const jpeg = picture.image.scales.preview.download;
  const webp = jpeg.replace(/jpeg$/, 'webp');
  expect(html).toContain(`<source type="image/webp" srcset="${webp} 400w`);

  const replies = await Promise.all([admin.page(jpeg), admin.page(webp)]);
  const found = await Promise.all(replies.map(({ bytes }) => sharp(bytes).metadata()));
  expect(found).toMatchObject([
    { format: 'jpeg', width: 400 },
    { format: 'webp', width: 400 },
  ]);
  expect(replies[0].headers.etag).not.toBe(replies[1].headers.etag);
});

test('an image in rich text is responsive, at the size and with the class that its editor chose', async () => {
  const { admin } = await siteWithPicture('classic');
  const text =
    '<p><img src="/picture/@@images/image/preview" class="image-left" alt="A &quot;red&quot; one"></p>';
  await admin.add('/page', { text });
  expect(contentOf(await admin.page('/page'))).toMatch(
    /<source type="image\/webp".*width="400" height="266" alt="A &quot;red&quot; one" class="image-left"/,
  );
});

test('rich text asks nothing of another host', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  const text = `<iframe src="https://other.example/f" title="Plan"></iframe>
    <picture><source srcset="https://other.example/a.webp"><img src="//other.example/a.png" alt="Hall"></picture>
    <img src="/local.png" srcset="https://other.example/b.png 2x">
    <a href="/x"><img src="https://other.example/c.png" alt="Badge"></a>
    <video src="https://other.example/v.mp4" poster="https://other.example/p.png" autoplay></video>`;
  await admin.add('/page', { text });
  const page = await admin.page('/page');

  expect(wordsOf(page)).toMatch(
    /content: Plan It is loaded from other.example. Show the image: Hall .* Badge$/,
  );
  expect(contentOf(page).match(/<\w+[^>]* (?:src|srcset|poster)="[^"]*other\.example[^>]*>/g)).toEqual([
    '<video src="https://other.example/v.mp4" controls preload="none">',
  ]);
});

test.each([
  [
    'https://www.youtube.com/watch?v=a_1&t=1m5s',
    'https://www.youtube-nocookie.com/embed/a_1?autoplay=1&start=65',
  ],
  ['https://youtu.be/a_1', 'https://www.youtube-nocookie.com/embed/a_1?autoplay=1'],
  [
    'https://youtube.com/playlist?list=L',
    'https://www.youtube-nocookie.com/embed/videoseries?autoplay=1&list=L',
  ],
  ['https://vimeo.com/12/ab34', 'https://player.vimeo.com/video/12?autoplay=1&dnt=1&h=ab34'],
  ['https://notyoutube.com/watch?v=a_1', undefined],
])('the player for %s', (address, player) => {
  expect(playerFor(address)).toBe(player);
});
