import type { XmlElement } from '../kernel/xml.ts';
import type { Action } from '../navigation/actions.ts';
import { expressionNames } from '../scripting/names.ts';
import { expressionCheck, permissionCheck } from './checks.ts';
import { isSame } from './merge.ts';
import type { ProfileFile } from './profile-file.ts';

/** What actions.xml and a type's file both say of an action, each in its own spelling. */
export interface ActionParts {
  readonly title: string;
  readonly url: string;
  /** An expression. */
  readonly icon: string;
  readonly condition: string;
  readonly permissions: readonly string[];
  readonly visible: boolean;
}

const CONSTANT = /^string:((?:[^$]|\$\$)*)$/s;

export function partsOf({
  title,
  url,
  icon,
  condition = '',
  permissions = [],
  visible,
}: Action): ActionParts {
  const expression = icon ? `string:${icon.replaceAll('$', '$$$$')}` : '';
  return {
    title: title.trim(),
    url: url.trim(),
    icon: expression,
    condition: condition.trim(),
    permissions,
    visible: visible !== false,
  };
}

/** The action with these parts. What won't work in it is reported. */
export function withParts(
  file: ProfileFile,
  element: XmlElement,
  action: Action,
  parts: ActionParts,
): Action {
  const { title, url, condition, permissions, visible } = parts;
  const icon = CONSTANT.exec(parts.icon)?.[1]?.replaceAll('$$', '$').trim();
  if (parts.icon && icon === undefined) {
    file.skip(element, `The icon of the action '${action.id}' is computed, and Pleach takes only a name.`);
  }
  const consequence = `The action '${action.id}' is hidden wherever that fails.`;
  for (const source of [url, condition].filter(Boolean)) {
    file.checkLater(element, expressionCheck(source, expressionNames, consequence));
  }
  for (const permission of permissions) file.checkLater(element, permissionCheck(permission));

  if (isSame(parts, partsOf(action))) return action;
  return {
    ...action,
    title,
    url,
    icon: icon || undefined,
    condition: condition || undefined,
    permissions: permissions.length > 0 ? permissions : undefined,
    visible: visible ? undefined : false,
  };
}
