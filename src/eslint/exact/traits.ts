import { type LiteralValue, type TypeTree, childrenOf } from '../../tooling/type-tree';

/** Whether a place may be absent, and whether it may be `null`. */
export interface Nullish {
  readonly optional: boolean;
  readonly nullable: boolean;
}

function innerOf(tree: TypeTree): TypeTree | undefined {
  return 'inner' in tree ? tree.inner : undefined;
}

/** The alternatives of a type, through every wrapper. */
export function leavesOf(tree: TypeTree): TypeTree[] {
  const inner = innerOf(tree);
  if (inner) return leavesOf(inner);
  return tree.kind === 'union' ? tree.items.flatMap(leavesOf) : [tree];
}

export function branchesOf(tree: TypeTree): TypeTree[] {
  return tree.kind === 'union' ? tree.items.flatMap(branchesOf) : [tree];
}

/** A type that nothing is known of is given the benefit of the doubt. */
export function admits(tree: TypeTree, what: keyof Nullish): boolean {
  if (tree.kind === what) return true;
  const inner = innerOf(tree);
  if (inner) return admits(inner, what);
  if (tree.kind === 'union') return tree.items.some((it) => admits(it, what));
  if (tree.kind === 'source') return true;
  const takesNull =
    ['null', 'json', 'unknown'].includes(tree.kind) ||
    (tree.kind === 'literal' && tree.values.includes(null));
  return what === 'nullable' && takesNull;
}

/** All values of a type that lists them, `null` aside. */
export function listedValues(tree: TypeTree): LiteralValue[] | undefined {
  const lists = leavesOf(tree).map((it): readonly LiteralValue[] | undefined => {
    if (it.kind === 'boolean') return [true, false];
    if (it.kind === 'null') return [];
    if (it.kind === 'enum') return it.members.size ? [...it.members.values()] : undefined;
    return it.kind === 'literal' ? it.values.filter((value) => value !== null) : undefined;
  });
  return lists.includes(undefined) ? undefined : (lists.flat() as LiteralValue[]);
}

const FAMILIES: Partial<Record<TypeTree['kind'], string>> = {
  int: 'number',
  numberText: 'string',
  set: 'array',
  generic: 'class',
  unknown: 'json',
};

export function familyOf(tree: TypeTree): string {
  const [{ kind }] = leavesOf(tree);
  return FAMILIES[kind] ?? kind;
}

export function isPrimitive({ kind }: TypeTree): boolean {
  return ['string', 'number', 'boolean'].includes(FAMILIES[kind] ?? kind);
}

/** Whether a declared type can be adjusted to the wanted one, rather than replaced. */
export function areAkin(declared: TypeTree, wanted: TypeTree): boolean {
  const [mine, theirs] = [familyOf(declared), familyOf(wanted)];
  return (
    mine === theirs ||
    [mine, theirs].some((it) => ['unmapped', 'again', 'source'].includes(it)) ||
    // A class may stand for an interface that it implements.
    (mine === 'class' && theirs === 'object') ||
    // Any shape fits `object` and `Record<string, unknown>`.
    (['class', 'object'].includes(mine) &&
      wanted.kind === 'record' &&
      wanted.item.kind === 'unknown')
  );
}

/** Whether a declared type says something that no TypeScript type can: a constraint, a converter. */
export function saysMore(tree: TypeTree): boolean {
  return (
    Boolean(tree.args?.length) ||
    ['source', 'param', 'preprocess', 'int', 'numberText'].includes(tree.kind) ||
    childrenOf(tree).some(saysMore)
  );
}

export function mentionsItself(tree: TypeTree): boolean {
  return tree.kind === 'again' || childrenOf(tree).some(mentionsItself);
}

const NOUNS: Partial<Record<TypeTree['kind'], string>> = {
  int: 'any integer',
  numberText: 'any number',
  json: 'any JSON',
  unknown: 'any JSON',
  array: 'an array',
  object: 'an object',
  param: 'a type argument',
};

export function describe(tree: TypeTree): string {
  const values = listedValues(tree);
  if (values?.length) return list(values);
  const [leaf] = leavesOf(tree);
  if ('symbol' in leaf) return leaf.symbol.name;
  const article = ['string', 'number'].includes(leaf.kind) ? 'any' : 'a';
  return NOUNS[leaf.kind] ?? `${article} ${leaf.kind}`;
}

export function list(values: readonly LiteralValue[]): string {
  const shown = values.slice(0, 5).map((it) => JSON.stringify(it));
  return shown.join(', ') + (values.length > 5 ? ', …' : '');
}
