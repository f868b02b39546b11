import type ts from 'typescript';

/** Each is a function of `t` that takes no other type. */
export type ScalarKind =
  | 'string'
  | 'number'
  | 'int'
  | 'numberText'
  | 'boolean'
  | 'null'
  | 'date'
  | 'bigint'
  | 'bytes'
  | 'url'
  | 'json'
  | 'unknown';

export type LiteralValue = string | number | boolean | null;

interface Extras {
  /** The source of arguments that follow the node's own, such as an enum's format. */
  readonly args?: readonly string[];
  /** A last argument, as the source of each option: `{ minLength: '3' }`. */
  readonly options?: Readonly<Record<string, string>>;
  /** A static type that `t` cannot infer, such as a brand. It is printed as `as Type<…>`. */
  readonly cast?: ts.Type;
  /** Printed in place of the node. Drop it when you change the node. */
  readonly source?: string;
}

/** A classwire type as a tool sees it: what `mapType` gives, and `printType` takes. */
export type TypeTree = Extras &
  (
    | { readonly kind: ScalarKind }
    | { readonly kind: 'literal'; readonly values: readonly LiteralValue[] }
    | {
        readonly kind: 'enum';
        readonly symbol: ts.Symbol;
        readonly members: ReadonlyMap<string, string | number>;
        /** Whether the enum's own object can stand for the members. */
        readonly whole: boolean;
      }
    | { readonly kind: 'class'; readonly symbol: ts.Symbol }
    | {
        readonly kind: 'generic';
        readonly symbol: ts.Symbol;
        readonly type: ts.Type;
        readonly items: readonly TypeTree[];
      }
    | { readonly kind: 'param'; readonly index: number }
    | { readonly kind: 'array' | 'set' | 'record'; readonly item: TypeTree }
    | { readonly kind: 'tuple' | 'union' | 'map'; readonly items: readonly TypeTree[] }
    | { readonly kind: 'object'; readonly members: ReadonlyMap<string, TypeTree> }
    | { readonly kind: 'optional' | 'nullable' | 'lazy' | 'refine'; readonly inner: TypeTree }
    | { readonly kind: 'preprocess'; readonly fn: string; readonly inner: TypeTree }
    /** A type that holds itself, at each `again`. It is printed as a constant. */
    | { readonly kind: 'recursive'; readonly type: ts.Type; readonly inner: TypeTree }
    | { readonly kind: 'again'; readonly type: ts.Type }
    /** Any expression. `inner` is what is known of its values. */
    | { readonly kind: 'source'; readonly source: string; readonly inner?: TypeTree }
    | { readonly kind: 'unmapped'; readonly reason: string }
  );

export type TreeOf<Kind extends TypeTree['kind']> = TypeTree & { readonly kind: Kind };

/** A type apart from whether it may be absent or `null`. */
export interface Peeled {
  readonly core: TypeTree;
  readonly optional: boolean;
  readonly nullable: boolean;
}

export function peel(tree: TypeTree): Peeled {
  if (tree.kind === 'optional') return { ...peel(tree.inner), optional: true };
  if (tree.kind === 'nullable') return { ...peel(tree.inner), nullable: true };
  return { core: tree, optional: false, nullable: false };
}

/** The reverse of {@link peel}. */
export function wrap({ core, optional, nullable }: Peeled): TypeTree {
  const inner: TypeTree = nullable ? { kind: 'nullable', inner: core } : core;
  return optional ? { kind: 'optional', inner } : inner;
}

export function unionOf(items: readonly TypeTree[]): TypeTree {
  return items.length === 1 ? items[0] : { kind: 'union', items };
}

export function childrenOf(tree: TypeTree): readonly TypeTree[] {
  if (tree.kind === 'object') return [...tree.members.values()];
  if ('items' in tree) return tree.items;
  if ('item' in tree) return [tree.item];
  return 'inner' in tree && tree.inner ? [tree.inner] : [];
}

/** Why the tree, or a part of it, has no classwire type. */
export function unmappedReason(tree: TypeTree): string | undefined {
  if (tree.source !== undefined) return undefined;
  return tree.kind === 'unmapped'
    ? tree.reason
    : childrenOf(tree).map(unmappedReason).find(Boolean);
}
