import { toList } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import type { Fields } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { canReadField, canWriteField, type Guarded } from '../../../security/check.ts';
import type { Scope } from '../../../site/scope.ts';
import type { Principal } from '../../../users/principal.ts';
import { siteWideRoles } from '../../../users/roles.ts';

export const GROUPS = field.list(field.choice({ vocabulary: 'plone.app.vocabularies.Groups' }), {
  title: msg('Groups'),
});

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

export function names(value: unknown): string[] {
  return toList(value).map(String);
}
