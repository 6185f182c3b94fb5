import { PleachError } from '../kernel/errors.ts';
import { own, toList } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { fieldValue, isRelationKind } from '../schema/field.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { deleteRelation, insertRelation } from '../store/relations.ts';
import { REFERENCE, WORKING_COPY_OF } from './links.ts';
import { type ItemRef, locateWith } from './locate.ts';
import { demandUnlocked } from './lock.ts';
import { updateItem } from './update.ts';

export interface RelationInput {
  /** A relation field of the source, or any name that isn't a field of it. */
  readonly name: string;
  readonly source: ItemRef;
  readonly target: ItemRef;
}

const NAME = /^[^\p{Cc}\p{Cs}]{1,100}$/u;

/** These follow from links in text and from check-outs, and can't be changed by themselves. */
export function isDerivedRelation(name: string): boolean {
  return name === REFERENCE || name === WORKING_COPY_OF;
}

/** In a field that holds one relation, the new target replaces the old. */
export function addRelation(scope: Scope, input: RelationInput): Promise<void> {
  return changeRelation(scope, input, 'add');
}

export function removeRelation(scope: Scope, input: RelationInput): Promise<void> {
  return changeRelation(scope, input, 'remove');
}

function changeRelation(outer: Scope, input: RelationInput, change: 'add' | 'remove'): Promise<void> {
  return transact(outer, async (scope) => {
    const { name } = input;
    const { item: source } = await locateWith(scope, MODIFY, input.source);
    const { item: target } = await locateWith(scope, VIEW, input.target);
    if (!NAME.test(name))
      throw new PleachError('BadRequest', "A relation's name has 1 to 100 printable characters.");
    if (isDerivedRelation(name)) {
      throw new PleachError(
        'BadRequest',
        `'${name}' follows from the content, and can't be changed by itself.`,
      );
    }

    const field = own(typeOf(scope.site.registry, source).fields, name);
    if (!field) {
      demandUnlocked(scope, source);
      const write = change === 'add' ? insertRelation : deleteRelation;
      return write(scope.db, { name, sourceId: source.id, targetUid: target.uid });
    }
    if (!isRelationKind(field.kind)) {
      throw new PleachError('BadRequest', `The field '${name}' of ${source.path} holds no relations.`);
    }

    const held = toList(fieldValue(field, source.values, name));
    const uids = change === 'add' ? [...held, target.uid] : held.filter((uid) => uid !== target.uid);
    await updateItem(scope, {
      item: source,
      values: { [name]: field.kind === 'RelationList' ? uids : (uids.at(-1) ?? null) },
    });
  });
}
