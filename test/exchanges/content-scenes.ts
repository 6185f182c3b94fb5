import sharp from 'sharp';
import { answered, readReply, readRequest, sent } from './recordings.ts';

const DISCUSSION = 'plone.app.discussion.interfaces.IDiscussionSettings';
const PAGE_TYPE = '/@controlpanels/dexterity-types/Document';

function addFrontPage({ add }) {
  const page = answered('document');
  const data = page.text.data.replace(/<\/?p>/g, '').replaceAll('&#x27;', "'");
  return add(page, { text: { ...page.text, data } });
}

/** A scene that starts with the page that most recordings have. */
export function withFrontPage(play, options = {}) {
  return {
    ...options,
    async play(stage) {
      await play(stage, await addFrontPage(stage));
    },
  };
}

export const contentScenes = {
  'the front page': withFrontPage(async ({ replay }) => {
    await replay(
      'document',
      'siteroot',
      '404_not_found',
      'breadcrumbs',
      'navigation',
      'search',
      'actions_get',
    );
    await replay('expansion', 'expansion_expanded', 'workflow_get', 'history_get', 'history_revert');
    await replay('navroot_standard_site_get', 'navroot_standard_site_get_expansion');
    await replay('navroot_standard_site_content_get', 'navroot_standard_site_content_get_expansion');
    await replay('component_breadcrumbs', 'component_navigation', 'conversation_delete');
    await replay('conversation_comment_add_root', 'conversation_comment_add_sub');
    await replay('conversation_comment_update', 'conversation_comment_delete');
  }),

  'an item of each type': withFrontPage(async ({ add, admin, replay }) => {
    const show = async (name, values) => {
      await add(answered(name), values);
      await replay(name);
      await admin('DELETE', `/${name}`);
    };
    const { start, end } = answered('event');
    const { file } = answered('file');
    const { text, image_caption, image } = answered('newsitem');
    await show('event', { start, end });
    await show('link', { remoteUrl: answered('link').remoteUrl });
    await show('file', { file: upload(file, Buffer.alloc(file.size)) });
    await show('image', { image: await picture(answered('image').image) });
    await show('newsitem', {
      text: { ...text, data: text.data.replace(/<\/?p>/g, '') },
      image_caption,
      image: await picture(image),
    });
  }),

  'a collection': withFrontPage(async ({ add, addAll, replay }) => {
    const collection = answered('collection');
    await add(collection, { query: collection.query });
    await addAll(collection.items.slice(1));
    await replay('collection', 'collection_fullobjects');
  }),

  'a folder': withFrontPage(async ({ addAll, replay }) => {
    const folder = answered('folder');
    await addAll([folder, ...folder.items]);
    await replay('folder', 'content_post', 'content_get', 'content_get_folder');
    await replay('content_patch', 'content_patch_representation', 'content_delete');
    await replay('sharing_folder_get', 'sharing_folder_post');
  }),

  'copies and moves': withFrontPage(async ({ addAll, admin, replay }) => {
    await addAll([answered('newsitem'), answered('folder')]);
    await replay('copy');
    await admin('DELETE', '/copy_of_front-page');
    await replay('copy_multiple', 'move');
  }),

  'a tree': withFrontPage(async ({ add, replay }) => {
    const plant = async (item) => {
      await add(item, { '@type': item['@id'].endsWith('/doc1') ? 'Document' : 'Folder' });
      for (const child of item.items) await plant(child);
    };
    for (const item of answered('navigation_tree').items.slice(2)) await plant(item);
    await replay('navigation_tree', 'contextnavigation');
  }),

  inheritance: withFrontPage(async ({ add, replay }) => {
    await add(answered('inherit_expansion'));
    await replay('inherit_get', 'inherit_expansion');
  }),

  'a batch': withFrontPage(async ({ add, addAll, replay }) => {
    await addAll(answered('batching').items);
    for (const number of [5, 6, 7]) await add({ '@id': `/folder/doc-${number}`, title: 'Overleaf' });
    await replay('batching');
  }),

  'search by text': withFrontPage(async ({ addAll, replay }) => {
    const { items } = answered('search_sort_multiple_indexes');
    await addAll(items.slice(0, 1));
    await replay('search_fullobjects', 'search_metadata_fields');
    await addAll([items[1], ...items.slice(3)]);
    await replay('search_sort_multiple_indexes');
  }),

  'search by path': withFrontPage(async ({ addAll, admin, replay }) => {
    await addAll(answered('search_multiple_paths').items);
    await replay('search_multiple_paths');
    await admin('DELETE', '/folder1/doc1');
    await addAll(answered('search_options').items);
    await replay('search_options');
  }),

  'search by criteria': withFrontPage(async ({ addAll, replay }) => {
    await addAll(answered('querystringsearch_post').items.slice(1));
    await replay('querystringsearch_get', 'querystringsearch_post');
  }),

  locks: withFrontPage(async ({ admin, replay, standIn }) => {
    await replay('lock_get');
    const { token } = JSON.parse((await replay('lock')).text);
    standIn(readRequest('lock_update').headers['lock-token'], token);
    await replay('refresh_lock', 'lock_update', 'unlock');
    await admin('POST', '/front-page/@lock', sent('lock_nonstealable_timeout'));
    await replay('unlock_force');
  }),

  'a lock that lasts': withFrontPage(({ replay }) => replay('lock_nonstealable_timeout')),

  'working copies': {
    async play({ add, admin, replay }) {
      await admin('PATCH', PAGE_TYPE, { 'plone.versioning': false });
      await add(answered('workingcopy_baseline_get'));
      await replay('workingcopy_post', 'workingcopy_get', 'workingcopy_baseline_get', 'workingcopy_wc_get');
      await replay('workingcopy_patch');
      await admin('POST', '/document/@workingcopy');
      await replay('workingcopy_delete');
    },
  },

  comments: withFrontPage(
    async ({ admin, visitor, replay, standIn }) => {
      const path = '/front-page/@comments';
      const newest = async () => (await admin('GET', path)).items.at(-1).comment_id;
      await admin('PATCH', PAGE_TYPE, { 'plone.allowdiscussion': true });
      await admin('PATCH', '/front-page', { allow_discussion: true });
      await admin('POST', '/front-page/@workflow/publish');
      let parent = '';
      for (const { text, comment_id } of answered('comments_get').items) {
        await visitor('POST', `${path}${parent}`, { text: text.data });
        standIn(comment_id, await newest());
        parent = `/${await newest()}`;
      }
      await replay('comments_get', 'comments_add_root');
      // The recordings give every comment one id, so only the requests' is replaced.
      standIn('@comments/123456 ', `@comments/${await newest()} `);
      await replay('comments_add_sub', 'comments_update', 'comments_delete');
    },
    {
      site: () => ({
        settings: {
          [`${DISCUSSION}.globally_enabled`]: true,
          [`${DISCUSSION}.edit_comment_enabled`]: true,
          [`${DISCUSSION}.anonymous_comments`]: true,
        },
      }),
    },
  ),

  uploads: {
    async play({ add, replay, standIn }) {
      const begin = async (name) => {
        const idIn = ({ headers }) => headers.location.split('/').at(-1);
        standIn(idIn(readReply(name)), idIn(await replay(name)));
      };
      await add(answered('folder'));
      await replay('tusupload_options');
      await begin('tusupload_post');
      await replay('tusupload_patch', 'tusupload_head', 'tusupload_patch_finalized');

      const file = upload({ filename: 'old.txt', 'content-type': 'text/plain' }, Buffer.from('old'));
      await add({ '@id': '/myfile', '@type': 'File', title: 'A file' }, { file });
      await begin('tusreplace_post');
      await replay('tusreplace_patch');
    },
  },

  undo: withFrontPage(async ({ admin, replay, standIn }) => {
    await admin('PATCH', '/front-page', { title: 'A slip' });
    const [last] = JSON.parse((await replay('transactions_get')).text);
    standIn(sent('transactions_revert').transaction_ids[0], last.id);
    await replay('transactions_revert');
  }),
};

function upload({ filename, 'content-type': type }, bytes) {
  return { filename, 'content-type': type, encoding: 'base64', data: bytes.toString('base64') };
}

/** A blank PNG with the sides and the length of a recorded one. */
export async function picture({ width, height, size, ...file }) {
  const png = await sharp({ create: { width, height, channels: 3, background: 'white' } })
    .png()
    .toBuffer();
  return upload(file, Buffer.concat([png], size));
}
