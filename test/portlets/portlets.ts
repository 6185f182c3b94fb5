import { addPortlet } from '../../src/portlets/assign.ts';

export const LEFT = 'plone.leftcolumn';
export const STATIC = 'plone.portlet.static.Static';

export const at = (item) => ({ category: 'context', item });

/** `place` is a path, or a type's or group's place. */
export async function assign(site, place, type, settings = {}, { manager = LEFT, as } = {}) {
  const where = typeof place === 'string' ? at(place) : place;
  return addPortlet(await site.scope(as), { place: where, manager, type, settings });
}

export const note = (site, place, header, options) =>
  assign(site, place, STATIC, { header, text: '<p>Text</p>' }, options);

/** The HTML of the left column. */
export async function columnOn(client, path) {
  const { text } = await client.page(path);
  return /<aside[^>]* id="portal-column-one".*?<\/aside>/s.exec(text)[0];
}

export async function headersOn(client, path) {
  return [...(await columnOn(client, path)).matchAll(/class="portletHeader">(.*?)<\/h2>/g)].map(
    ([, text]) => text,
  );
}

export async function linksOn(client, path) {
  return [...(await columnOn(client, path)).matchAll(/<a [^>]*>([^<]+)<\/a>/g)].map(([, text]) => text);
}
