import { withFrontPage } from './content-scenes.ts';
import { answered } from './recordings.ts';

const PART = 'comprisesComponentPart';

export const linkScenes = {
  aliases: withFrontPage(async ({ admin, replay }) => {
    const addAliases = (name) => admin('POST', '/@aliases', { items: answered(name).items });
    const clear = async () =>
      admin('DELETE', '/@aliases', { items: (await admin('GET', '/@aliases')).items });

    await replay('aliases_add', 'aliases_delete');
    await clear();
    await addAliases('aliases_get');
    await replay('aliases_get');
    await clear();
    await replay('aliases_root_add', 'aliases_root_get', 'aliases_root_get_csv_format');
    await replay('aliases_root_filter', 'aliases_non_root_filter');
    await replay('aliases_root_delete', 'aliases_root_add_csv_format');
  }),

  'link integrity': {
    async play({ add, replay, standIn }) {
      const [target] = answered('linkintegrity_get');
      const [source] = target.breaches;
      const { UID } = await add(target);
      standIn('SomeUUID000000000000000000000002', UID);
      await add({ ...source, UID: source.uid }, { relatedItems: [UID] });
      await replay('linkintegrity_get');
    },
  },

  relations: {
    async play({ addAll, admin, replay }) {
      const [first, second] = answered('relations_get_relationname').relations[PART].items;
      await addAll([first.source, first.target, second.target]);
      for (const path of ['/document', '/document-2']) await admin('POST', `${path}/@workflow/publish`);
      const items = [
        { relation: PART, source: '/document', target: '/document-2' },
        { relation: PART, source: '/document', target: '/document-3' },
        { relation: 'relatedItems', source: '/document', target: '/document-3' },
        { relation: 'relatedItems', source: '/document-2', target: '/document' },
      ];
      await admin('POST', '/@relations', { items });
      await replay('relations_catalog_get_stats', 'relations_get_target', 'relations_get_source_anonymous');
      await replay('relations_get_relationname', 'relations_get_relationname_anonymous');
      await replay('relations_get_source_by_path', 'relations_get_source_by_uid');
      await replay('relations_get_source_and_relation', 'relations_rebuild', 'relations_rebuild_with_flush');
      await replay('relations_post', 'relations_post_with_uid', 'relations_post_anonyous');
      await replay('relations_post_failure', 'relations_del_failure', 'relations_del_anonymous');

      for (const how of ['', '_path_uid', '_relationname', '_source', '_target', '_combi']) {
        await admin('POST', '/@relations', { items });
        await replay(`relations_del${how}`);
      }
    },
  },
};
