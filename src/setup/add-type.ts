import { PleachError } from '../kernel/errors.ts';
import { type ContentType, findType, ROOT_TYPE } from '../schema/content-type.ts';
import type { TypeDefinition } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import { refreshed, type Scope, transact } from '../site/scope.ts';
import { demandType, saveType } from './define-type.ts';
import { nameFromTitle } from './edit-schema.ts';

export interface NewType {
  readonly title: string;
  /** Made from the title where it is empty. */
  readonly id?: string;
  readonly description?: string;
  /** The type whose settings, behaviors and fields it starts with. */
  readonly copyOf?: string;
}

const BLANK = { behaviors: ['plone.dublincore', 'plone.namefromtitle'], container: true, allowedTypes: [] };

/** The scope sees the result. */
export async function addType(
  outer: Scope,
  { title, id: given, description = '', copyOf }: NewType,
): Promise<{ scope: Scope; type: ContentType }> {
  const id = given || nameFromTitle(title);
  const { site } = await transact(outer, async (scope) => {
    if (findType(scope.site.registry, id)) {
      throw new PleachError(
        'BadRequest',
        `There is a type ${quote(id)} already. Choose another title or id.`,
      );
    }
    if (copyOf === ROOT_TYPE) throw new PleachError('BadRequest', "The site's own type can't be copied.");
    const start = copyOf === undefined ? BLANK : withoutCode(demandType(scope.site, copyOf).definition);
    await saveType(scope, { ...start, id, title, description });
    return refreshed(scope);
  });
  return { scope: { ...outer, site }, type: demandType(site, id) };
}

/** A site can store no functions, so validators and default factories stay with the original. */
function withoutCode({ overrides: _, ...definition }: TypeDefinition): TypeDefinition {
  const plain = (_key: string, part: unknown): unknown =>
    Array.isArray(part) ? part.filter((member) => typeof member !== 'function') : part;
  return JSON.parse(JSON.stringify(definition, plain)) as TypeDefinition;
}
