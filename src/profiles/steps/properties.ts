import { setDefaultPage } from '../../content/default-page.ts';
import { locate, tryLocate } from '../../content/locate.ts';
import { updateItem } from '../../content/update.ts';
import { PleachError } from '../../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../../kernel/paths.ts';
import { type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { typeOf } from '../../schema/content-type.ts';
import type { ProfileFile } from '../profile-file.ts';
import { propertiesIn, propertyElement, textOf } from '../property.ts';
import type { ImportJob, Step } from '../step.ts';

const FILE = 'properties.xml';
const FIELDS = ['title', 'description'];

/** The properties of the site's root. */
export const propertiesStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'site');
    if (!file) return;
    file.skipOthers(file.root, ['property']);

    for (const [name, element] of propertiesIn(file, file.root)) {
      const text = file.flag(element, 'remove') ? '' : textOf(element);
      try {
        if (name === 'default_page') await readDefaultPage(job, file, element, text);
        else if (name === 'layout') await readLayout(job, file, element, text);
        else await readField(job, file, element, name, text);
      } catch (error) {
        throw error instanceof PleachError ? file.error(element, error.message) : error;
      }
    }
  },

  async write(scope) {
    const { values, properties } = (await locate(scope, ROOT_PATH)).item;
    const root = xmlElement('site', {}, [
      ...FIELDS.map((name) => propertyElement(name, String(values[name] ?? ''))),
      properties.layout ? propertyElement('layout', properties.layout, 'string') : undefined,
    ]);
    return [[FILE, root]];
  },
};

async function readField(
  job: ImportJob,
  file: ProfileFile,
  element: XmlElement,
  name: string,
  text: string,
): Promise<void> {
  const { item } = await locate(job.scope, ROOT_PATH);
  if (!FIELDS.includes(name) || !Object.hasOwn(typeOf(job.scope.site.registry, item).fields, name)) {
    file.skip(element, `The site has no property '${name}'.`);
  } else if (![text, element.text].includes(String(item.values[name] ?? ''))) {
    await updateItem(job.scope, { item, values: { [name]: text } });
    job.report.changed = true;
  }
}

async function readLayout(
  job: ImportJob,
  file: ProfileFile,
  element: XmlElement,
  text: string,
): Promise<void> {
  const { item } = await locate(job.scope, ROOT_PATH);
  const { views, defaultView } = typeOf(job.scope.site.registry, item);
  const layout = text || defaultView;
  if (layout === (item.properties.layout ?? defaultView)) return;
  if (!views.includes(layout)) {
    file.skip(element, `'${layout}' is not among the views of the site's type.`);
    return;
  }
  await updateItem(job.scope, { item, layout });
  job.report.changed = true;
}

async function readDefaultPage(
  job: ImportJob,
  file: ProfileFile,
  element: XmlElement,
  id: string,
): Promise<void> {
  const page = id === '' ? null : (await tryLocate(job.scope, childPath(ROOT_PATH, id)))?.item;
  if (page === undefined) {
    file.skip(element, `The site has no item '${id}' to make its default page.`);
  } else if (!page?.isDefaultPage) {
    await setDefaultPage(job.scope, { container: ROOT_PATH, page });
    job.report.changed = true;
  }
}
