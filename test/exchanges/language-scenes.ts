import { answered, sent } from './recordings.ts';

export const languageScenes = {
  translations: {
    site: () => ({ settings: { 'plone.available_languages': ['en', 'de', 'es', 'fr'] } }),
    async play({ add, admin, replay }) {
      await admin('POST', '/@addons/plone.app.multilingual/install');
      const { creators, effective } = answered('site_get_expand_lang_folder');
      await admin('PATCH', '/en', { creators, effective });
      const english = answered('translations_unexpanded_get');
      await add(english);
      await replay('navroot_site_get', 'navroot_lang_folder_get', 'navroot_lang_content_get');
      await replay(
        'site_get_expand_navroot',
        'site_get_expand_lang_folder',
        'site_get_expand_lang_folder_content',
      );

      await add({
        '@id': '/es/test-document',
        title: english.title,
        UID: sent('translations_post_by_uid').id,
      });
      for (const name of ['translations_post_by_id', 'translations_post_by_uid']) {
        await replay(name);
        await admin('DELETE', '/en/test-document/@translations', { language: 'es' });
      }
      await replay('translations_post', 'translations_get', 'translation_locator');
      await replay('translations_expand_get', 'translations_unexpanded_get');
      await replay('translations_delete', 'translations_link_on_post');
    },
  },
};
