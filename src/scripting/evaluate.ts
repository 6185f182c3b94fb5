import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import { compileExpression, type Expression } from '../kernel/expressions/expression.ts';
import type { Names } from '../kernel/expressions/values.ts';
import type { Scope } from '../site/scope.ts';

const compiled = new LRUCache<string, Expression>({ max: 2000, memoMethod: compileExpression });

export function expressionOf(source: string): Expression {
  return compiled.memo(source);
}

/** A blank condition holds. One that can't be evaluated doesn't, so a broken guard denies. */
export function conditionHolds(scope: Scope, source: string | undefined, names: Names): boolean {
  if (!source?.trim()) return true;
  try {
    return expressionOf(source).test(names);
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    scope.site.instance.log.debug({ site: scope.site.name }, error.message);
    return false;
  }
}
