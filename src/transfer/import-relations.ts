import { addRelation } from '../content/relate.ts';
import { own } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { type Fields, isRelationKind } from '../schema/field.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import type { ImportReport } from './report.ts';
import type { SideFacts, Targets } from './side-facts.ts';

/** Those of an item's relations that its fields hold. They arrive with the item, before their targets may have. */
export function relationValues(fields: Fields, targets: Targets | undefined): Values {
  return Object.fromEntries([...(targets ?? [])].filter(([name]) => isRelationField(fields, name)));
}

/** Adds the others, once both their ends are here, and counts all. */
export async function importFreeRelations(
  scope: Scope,
  { relations }: SideFacts,
  report: ImportReport,
): Promise<void> {
  for (const [source, targets] of relations) {
    const { fields } = typeOf(scope.site.registry, source);
    for (const [name, uids] of targets) {
      const capacity = own(fields, name)?.kind === 'RelationChoice' ? 1 : uids.length;
      for (const [index, uid] of uids.entries()) {
        const where = `relation ${name} from ${source.path} to ${uid}`;
        if (index >= capacity) {
          report.skip(where, 'The field holds only one relation.');
          continue;
        }
        await report.orSkip(where, async () => {
          if (!isRelationField(fields, name))
            await addRelation(scope, { name, source: { uid: source.uid }, target: { uid } });
          report.counts.relations += 1;
        });
      }
    }
  }
}

function isRelationField(fields: Fields, name: string): boolean {
  const field = own(fields, name);
  return field !== undefined && isRelationKind(field.kind);
}
