import { childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { Guard } from '../../workflow/definition.ts';
import { guardNames } from '../../workflow/names.ts';
import { expressionCheck, permissionCheck, roleCheck } from '../checks.ts';
import type { ProfileFile } from '../profile-file.ts';

const PARTS = ['guard-permission', 'guard-role', 'guard-group', 'guard-expression'];
const DENIAL: Guard = { expression: 'python:False' };

/** The guard of `parent`, or undefined where it has none or an empty one. One that can't be read denies. */
export function readGuard(file: ProfileFile, parent: XmlElement): Guard | undefined {
  const guards = childrenNamed(parent, 'guard');
  const parts = guards.flatMap(({ children }) => children);
  const named = (name: string): XmlElement[] => parts.filter((part) => part.name === name);
  const [expression, ...further] = named('guard-expression').filter(({ text }) => text.trim() !== '');

  const stray =
    parts.find(({ name }) => !PARTS.includes(name)) ??
    parent.children.find(({ name }) => name !== 'guard' && /^gu[ar]{2}d/i.test(name)) ??
    guards.find(({ text }) => text.trim() !== '') ??
    guards[1] ??
    further[0];
  if (stray) {
    file.warn(
      stray,
      `This <${stray.name}> can't be read as part of one guard, so the guard denies everyone.`,
    );
    return DENIAL;
  }

  for (const part of named('guard-permission')) file.checkLater(part, permissionCheck(part.text.trim()));
  for (const part of named('guard-role')) file.checkLater(part, roleCheck(part.text.trim()));
  const source = expression?.text.trim();
  if (expression && source) {
    file.checkLater(expression, expressionCheck(source, guardNames, 'The guard denies everyone.'));
  }

  const texts = (name: string): string[] | undefined =>
    named(name).length > 0 ? named(name).map(({ text }) => text.trim()) : undefined;
  const guard = {
    permissions: texts('guard-permission'),
    roles: texts('guard-role'),
    groups: texts('guard-group'),
    expression: source,
  };
  return Object.values(guard).some(Boolean) ? guard : undefined;
}

export function guardElement({
  permissions = [],
  roles = [],
  groups = [],
  expression,
}: Guard = {}): XmlElement {
  return xmlElement('guard', {}, [
    ...permissions.map((name) => xmlElement('guard-permission', {}, name)),
    ...roles.map((name) => xmlElement('guard-role', {}, name)),
    ...groups.map((name) => xmlElement('guard-group', {}, name)),
    expression?.trim() ? xmlElement('guard-expression', {}, expression.trim()) : undefined,
  ]);
}
