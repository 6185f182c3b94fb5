import { childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { typePoint } from '../../schema/definitions.ts';
import { codeRegistry } from '../../setup/local-layer.ts';
import { readSetting } from '../../site/settings.ts';
import type { Site } from '../../site/site.ts';
import type { SetupEntry } from '../../store/sites.ts';
import { defaultWorkflow } from '../../workflow/binding.ts';
import { Draft, inKeyOrder } from '../draft.ts';
import type { ProfileFile } from '../profile-file.ts';

/** The entries that bind the default workflow and each type's own. */
export function readBindings(site: Site, file: ProfileFile): SetupEntry[] {
  const types = new Draft(site, typePoint);
  let fallback = readSetting(site, defaultWorkflow);

  for (const bindings of childrenNamed(file.root, 'bindings')) {
    file.skipOthers(bindings, ['default', 'type']);
    if (file.flag(bindings, 'purge')) {
      for (const type of types.all()) types.set({ ...type, workflow: undefined });
    }
    for (const element of childrenNamed(bindings, 'default')) fallback = chainOf(file, element) ?? '';

    for (const element of childrenNamed(bindings, 'type')) {
      const id = file.required(element, 'type_id');
      const type = types.get(id);
      const workflow = file.flag(element, 'remove') ? undefined : chainOf(file, element);
      if (!type) file.skip(element, `There is no type '${id}' to bind.`);
      else if (workflow !== type.workflow) types.set({ ...type, workflow });
    }
  }
  if (fallback === readSetting(site, defaultWorkflow)) return types.entries();
  return [...types.entries(), { kind: 'setting', key: defaultWorkflow.name, value: fallback }];
}

export function bindingsElement(site: Site): XmlElement {
  const chain = (id: string | null): XmlElement[] =>
    id ? [xmlElement('bound-workflow', { workflow_id: id })] : [];
  const types = inKeyOrder(typePoint, site.registry.all(typePoint)).map(({ id, workflow }) => {
    if (workflow !== undefined) return xmlElement('type', { type_id: id }, chain(workflow));
    const isBoundByCode = codeRegistry(site).get(typePoint, id)?.workflow !== undefined;
    return isBoundByCode ? xmlElement('type', { type_id: id, remove: 'True' }) : undefined;
  });
  return xmlElement('bindings', {}, [
    xmlElement('default', {}, chain(readSetting(site, defaultWorkflow))),
    ...types,
  ]);
}

/** An element that can't be read is refused, since an empty chain would open the type's items to all. */
function chainOf(file: ProfileFile, binding: XmlElement): string | null {
  const stray = binding.children.find(({ name }) => name !== 'bound-workflow');
  if (stray || binding.text.trim() !== '') {
    throw file.error(stray ?? binding, 'a binding holds only <bound-workflow workflow_id="…"/>.');
  }
  const [first, ...rest] = binding.children;
  for (const element of rest) {
    file.skip(
      element,
      `A type has one workflow here, so '${file.required(element, 'workflow_id')}' is not bound.`,
    );
  }
  return first ? file.required(first, 'workflow_id') : null;
}
