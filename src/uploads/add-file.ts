import { demandAddable } from '../content/containment.ts';
import { createItem } from '../content/create.ts';
import { type ItemRef, locate } from '../content/locate.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { fileField, typeFor } from './begin.ts';

/** Makes an Image or a File of one whole upload, as the last part of a longer one does. */
export async function addFile(
  scope: Scope,
  input: { readonly container: ItemRef; readonly contentType: string; readonly file: object },
): Promise<Lineage> {
  const { item: container } = await locate(scope, input.container);
  const type = demandAddable(scope, container, typeFor(input.contentType));
  return createItem(scope, {
    container,
    type: type.id,
    values: { [fileField(type, undefined)]: input.file },
  });
}
