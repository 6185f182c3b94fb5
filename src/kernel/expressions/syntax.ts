import type { Scalar } from './values.ts';

export type Arithmetic = '+' | '-' | '*' | '/' | '//' | '%' | '**';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'not in' | 'is' | 'is not';
export type PathMode = 'path' | 'nocall' | 'exists';

/** One tree serves TALES and its `python:` subset. `at` is an offset in the source. */
export type Node = { readonly at: number } & Readonly<
  | { kind: 'literal'; value: Scalar }
  | { kind: 'path'; mode: PathMode; paths: readonly Path[]; otherwise: Node | undefined }
  | { kind: 'concat'; parts: readonly Node[] }
  | { kind: 'format'; operand: Node; conversion: string; spec: string }
  | { kind: 'name'; name: string }
  | { kind: 'list' | 'tuple'; items: readonly Node[] }
  | { kind: 'dict'; entries: readonly (readonly [Node, Node])[] }
  | { kind: 'comprehension'; generator: boolean; item: Node; loops: readonly Loop[] }
  | { kind: 'attribute'; target: Node; name: string }
  | { kind: 'index'; target: Node; index: Node }
  | { kind: 'slice'; target: Node; bounds: readonly Node[] }
  | { kind: 'call'; target: Node; args: readonly Node[]; keywords: ReadonlyMap<string, Node> }
  | { kind: 'not'; operand: Node }
  | { kind: 'sign'; negative: boolean; operand: Node }
  | { kind: 'arithmetic'; operator: Arithmetic; left: Node; right: Node }
  | { kind: 'compare'; first: Node; rest: readonly (readonly [Comparison, Node])[] }
  | { kind: 'and' | 'or'; operands: readonly Node[] }
  | { kind: 'conditional'; condition: Node; ifTrue: Node; ifFalse: Node }
>;

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export interface Path {
  readonly root: string;
  /** An indirect step is written `?name`. */
  readonly steps: readonly { readonly name: string; readonly indirect: boolean }[];
}

/** `for variables in source if conditions`. A list of variables unpacks each item. */
export interface Loop {
  readonly variables: string | readonly string[];
  readonly source: Node;
  readonly conditions: readonly Node[];
}

export function literal(at: number, value: Scalar): Node {
  return { kind: 'literal', at, value };
}
