import { toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import type { Fields } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { canReadField, canWriteField, type Guarded } from '../../../security/check.ts';
import type { Scope } from '../../../site/scope.ts';
import type { Principal } from '../../../users/principal.ts';
import { siteWideRoles } from '../../../users/roles.ts';
import { differences, type Selection } from '../../../users/selection.ts';
import { textOf } from '../../page.ts';

export const GROUPS = field.list(field.choice({ vocabulary: 'plone.app.vocabularies.Groups' }), {
  title: msg('Groups'),
});

/** Holds a list as it was when the form was opened, a name on each line. */
export const AS_OPENED = field.text({ mode: 'hidden' });

/** Roles that it holds stay on offer, even where no add-on defines them any more. */
export function rolesField({ site }: Scope, principal?: Principal): Fields[string] {
  const choices = [...new Set([...siteWideRoles(site), ...(principal?.roles ?? [])])];
  return field.list(field.choice({ choices }), {
    title: msg('Roles on the whole site'),
    description: msg('For rights in one folder alone, use its sharing page.'),
  });
}

export function editableFields(scope: Scope, root: Guarded, fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(
      ([, each]) => !each.readonly && canReadField(scope, each, root) && canWriteField(scope, each, root),
    ),
  );
}

/** Only what the user has ticked or unticked, so that an old form gives back no right that was taken away meanwhile. */
export function changesSince(opened: unknown, chosen: readonly string[]): Selection {
  const { added, removed } = differences(textOf(opened).split('\n').filter(Boolean), chosen);
  return Object.fromEntries([...added.map((id) => [id, true]), ...removed.map((id) => [id, false])]);
}

export function names(value: unknown): string[] {
  return toList(value).map(String);
}
