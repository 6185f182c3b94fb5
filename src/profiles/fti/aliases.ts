import { own } from '../../kernel/json.ts';
import { attributeOf, childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { TypeDefinition } from '../../schema/definitions.ts';
import type { ProfileFile } from '../profile-file.ts';

/** Plone needs these on every type. They say what Pleach does anyway. */
const USUAL: Readonly<Record<string, string>> = {
  '(Default)': '(dynamic view)',
  edit: '@@edit',
  sharing: '@@sharing',
  view: '(selected layout)',
};

/** As in Plone, an alias to nothing is removed. */
export function readAliases(file: ProfileFile, type: TypeDefinition): TypeDefinition {
  const aliases = new Map(Object.entries(type.aliases ?? {}));
  let isChanged = false;
  for (const element of childrenNamed(file.root, 'alias')) {
    const from = file.required(element, 'from');
    const to = file.flag(element, 'remove') ? '' : (attributeOf(element, 'to')?.trim() ?? '');
    if (to === (aliases.get(from) ?? own(USUAL, from) ?? '')) continue;
    isChanged = true;
    if (to === '' || to === own(USUAL, from)) aliases.delete(from);
    else aliases.set(from, to);
  }
  return isChanged ? { ...type, aliases: aliases.size > 0 ? Object.fromEntries(aliases) : undefined } : type;
}

export function aliasElements({ aliases }: TypeDefinition): XmlElement[] {
  return Object.entries({ ...USUAL, ...aliases })
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([from, to]) => xmlElement('alias', { from, to }));
}
