import { findLineage } from '../content/known-ancestors.ts';
import { pathFrom } from '../kernel/paths.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';

export interface Traversal {
  readonly context: Lineage;
  /** The segments that name no item: a service or view, and what follows it. */
  readonly rest: readonly string[];
}

/** Walks as far as there are items, in one statement. So a child wins over a view of the same name. */
export async function traverse(scope: Scope, segments: readonly string[]): Promise<Traversal> {
  const end = segments.findIndex((segment) => /^@|^\+\+|\//.test(segment));
  const context = await findLineage(scope, pathFrom(end < 0 ? segments : segments.slice(0, end)));
  return { context, rest: withNamespaceApart(segments.slice(context.item.depth)) };
}

/** `++add++Page` is the view `++add++`, with `Page` as its first segment. */
function withNamespaceApart(rest: readonly string[]): readonly string[] {
  const [, namespace, argument] = /^(\+\+\w+\+\+)(.+)$/s.exec(rest[0] ?? '') ?? [];
  return namespace && argument ? [namespace, argument, ...rest.slice(1)] : rest;
}
