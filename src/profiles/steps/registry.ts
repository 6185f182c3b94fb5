import { locate } from '../../content/locate.ts';
import { ROOT_PATH } from '../../kernel/paths.ts';
import { attributeOf, childNamed, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { writeField, writeValue } from '../../schema/supermodel/index.ts';
import { disclosedSetting } from '../../setup/secret-settings.ts';
import { type Setting, settingPoint } from '../../site/settings.ts';
import type { Site } from '../../site/site.ts';
import { defaultWorkflow } from '../../workflow/binding.ts';
import { BundleRecords } from '../bundles.ts';
import { inKeyOrder } from '../draft.ts';
import { hasPackage } from '../packages.ts';
import type { ProfileFile } from '../profile-file.ts';
import { Records } from '../registry-records.ts';
import { ResourceDraft } from '../resource-draft.ts';
import type { Step } from '../step.ts';

const FILE = 'registry.xml';

/** The ZCML features that Plone 6.2 declares. */
const FEATURES = /^plone-(4[1-3]?|5[12]?|6[0-2]?)$/;

export const registryStep: Step = {
  owns: [FILE, 'registry'],

  async read(job) {
    const { scope, profile } = job;
    const records = new Records(scope, (await locate(scope, ROOT_PATH)).item);
    const resources = new ResourceDraft(scope.site);
    for (const name of [FILE, ...profile.names.filter((each) => /^registry\/[^/]+\.xml$/.test(each))]) {
      const file = await job.open(name, 'registry');
      if (file) await readFile(scope.site, file, records, new BundleRecords(file, resources));
    }
    await job.store([...records.entries(), ...resources.entries()]);
  },

  write({ site }) {
    // The default workflow is among the bindings in workflows.xml.
    const settings = site.registry.all(settingPoint).filter(({ name }) => name !== defaultWorkflow.name);
    const records = inKeyOrder(settingPoint, settings).map((setting) => recordElement(site, setting));
    return [[FILE, xmlElement('registry', {}, records)]];
  },
};

async function readFile(
  site: Site,
  file: ProfileFile,
  records: Records,
  bundles: BundleRecords,
): Promise<void> {
  file.skipOthers(file.root, ['record', 'records']);
  if (!applies(site, file, file.root)) return;
  if (file.flag(file.root, 'purge')) for (const name of records.names()) records.remove(name);

  for (const element of file.root.children) {
    if (!['record', 'records'].includes(element.name) || !applies(site, file, element)) continue;
    if (bundles.take(element, isRemoved(file, element))) continue;
    await (element.name === 'record' ? readRecord : readRecords)(file, element, records);
  }
  bundles.apply();
}

/** Whether the element's `condition` holds. One that Pleach can't read doesn't. */
function applies(site: Site, file: ProfileFile, element: XmlElement): boolean {
  const condition = attributeOf(element, 'condition')?.trim();
  if (!condition) return true;
  const [, not, verb, name = ''] = /^(not-)?(have|installed)\s+(\S+)$/.exec(condition) ?? [];
  const isThere = verb === 'have' ? FEATURES.test(name) : hasPackage(site, name);
  if (verb && isThere !== Boolean(not)) return true;

  file.skip(element, `Its condition '${condition}' ${verb ? "doesn't hold here" : "can't be read"}.`);
  return false;
}

const isRemoved = (file: ProfileFile, element: XmlElement): boolean =>
  file.flag(element, 'remove', file.flag(element, 'delete'));

const prefixOf = (file: ProfileFile, element: XmlElement): string =>
  attributeOf(element, 'prefix')?.trim() || file.required(element, 'interface');

async function readRecord(file: ProfileFile, element: XmlElement, records: Records): Promise<void> {
  const { field: fieldName, name: fullName } = element.attributes;
  const name =
    fieldName && !fullName ? `${prefixOf(file, element)}.${fieldName}` : file.required(element, 'name');
  if (isRemoved(file, element)) {
    records.remove(name);
    return;
  }

  file.skipOthers(element, ['field', 'value']);
  const [field, value] = [childNamed(element, 'field'), childNamed(element, 'value')];
  if (field && !records.define(file, field, name)) return;
  if (!records.has(name))
    file.skip(element, `The site has no setting '${name}', and the record has no <field>.`);
  else if (value) await records.assign(file, value, name);
}

async function readRecords(file: ProfileFile, element: XmlElement, records: Records): Promise<void> {
  const prefix = prefixOf(file, element);
  const schema = file.required(element, 'interface');
  file.skipOthers(element, ['value', 'omit']);

  if (isRemoved(file, element)) {
    // Many interfaces share this prefix, and only Python knows which record is whose.
    if (prefix === 'plone') {
      file.skip(element, `Only Python knows the records of '${schema}', so none is removed.`);
      return;
    }
    const omitted = childrenNamed(element, 'omit').map(({ text }) => text.trim());
    for (const name of records.names().filter((each) => each.startsWith(`${prefix}.`))) {
      const key = name.slice(prefix.length + 1);
      if (!key.includes('.') && !omitted.includes(key)) records.remove(name);
    }
    return;
  }

  const values = childrenNamed(element, 'value');
  const unknown: string[] = [];
  for (const value of values) {
    const name = `${prefix}.${file.required(value, 'key')}`;
    if (records.has(name)) await records.assign(file, value, name);
    else unknown.push(file.required(value, 'key'));
  }
  if (values.length > 0 && unknown.length === 0) return;
  const loss =
    unknown.length > 0 ? `these under '${prefix}' are left out: ${unknown.join(', ')}` : 'none is added';
  file.skip(element, `Only Python can define the records of '${schema}', so ${loss}.`);
}

/** A password's value is never exported. A record without a value leaves the setting as it is. */
function recordElement(site: Site, { name, field }: Setting): XmlElement {
  const { field: shown, value } = disclosedSetting(site, name, field);
  return xmlElement('record', { name }, [
    writeField({ ...field, default: shown.default }, { forRegistry: true }),
    value === null ? undefined : writeValue('value', field, value),
  ]);
}
