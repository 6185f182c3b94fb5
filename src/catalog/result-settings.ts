import { msg } from '../kernel/translator.ts';
import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

export const liveSearch = defineSetting(
  'plone.enable_livesearch',
  field.bool({ title: msg('Suggest pages while typing') }),
  true,
);

export const snippetLength = defineSetting(
  'plone.search_results_description_length',
  field.int({ title: msg('Characters of text in each result'), min: 0 }),
  160,
);

export const showImages = defineSetting(
  'plone.search_show_images',
  field.bool({ title: msg('Show images in results') }),
  true,
);

export const imageScale = defineSetting(
  'plone.search_image_scale',
  field.textLine({ title: msg('Image scale in results') }),
  'mini',
);

/** How the site shows what a search has found. */
export const resultSettings: readonly Setting[] = [liveSearch, snippetLength, showImages, imageScale];
