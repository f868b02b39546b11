import { type TypeTree, peel, unionOf } from '../../tooling/type-tree';
import { fitPair } from './fit-pair';
import type { Fitting } from './fitting';
import {
  type Nullish,
  admits,
  areAkin,
  branchesOf,
  describe,
  familyOf,
  list,
  listedValues,
  saysMore,
} from './traits';

/** The families whose types accept a part of what another family's do. */
const NARROWER: Partial<Record<string, string[]>> = {
  literal: ['string', 'number'],
  enum: ['string', 'number'],
  tuple: ['array'],
  object: ['record'],
  class: ['record'],
};

function isNarrower(declared: TypeTree, wanted: TypeTree): boolean {
  const family = familyOf(wanted);
  return family === 'json' || Boolean(NARROWER[familyOf(declared)]?.includes(family));
}

/** Pairs the branches of two types. A type that is no union is one branch. */
export function fitBranches(
  fitting: Fitting,
  declared: TypeTree,
  wanted: TypeTree,
  allowed: Nullish,
): TypeTree {
  const [mine, theirs] = [branchesOf(declared), branchesOf(wanted)];
  const regrouped = mine.length + theirs.length === 2 && regroup(fitting, declared, wanted);
  if (regrouped) return regrouped;
  const before = fitting.problems.length;
  const open = theirs.filter((it) => !listedValues(it));
  const fitted = new Map(open.map((it): [TypeTree, TypeTree[]] => [it, []]));
  const fit = (it: Fitting, branch: TypeTree, partner: TypeTree): TypeTree =>
    'inner' in branch || 'inner' in partner
      ? it.layers(branch, partner, allowed)
      : fitPair(it, branch, partner);

  const unlisted = mine.filter((it) => !listedValues(it));
  const exact = unlisted.map((branch) =>
    // A wanted type that nothing is known of takes what no other does.
    [...open]
      .sort(
        (a, b) =>
          Number(familyOf(b) === familyOf(branch)) - Number(familyOf(a) === familyOf(branch)),
      )
      .find((it) => areAkin(branch, it) && !fitting.attempt((f) => fit(f, branch, it)).length),
  );
  unlisted.forEach((branch, index) => {
    const isFree = (it: TypeTree): boolean => !exact.includes(it) && !fitted.get(it)?.length;
    const partner = exact[index] ?? open.find((it) => isFree(it) && areAkin(branch, it));
    if (partner) fitted.get(partner)?.push(fit(fitting, branch, partner));
    else drop(fitting, branch, theirs);
  });
  const listed = fitListed(fitting, mine, theirs, allowed, (it) => !!fitted.get(it)?.length);
  for (const [partner, branches] of fitted) {
    if (branches.length) continue;
    if (!unlisted.some((it) => familyOf(it) === 'json')) {
      fitting.report('refuses', describe(partner));
    }
    branches.push(partner);
  }
  const result = unionOf([...listed, ...[...fitted.values()].flat()]);
  const isSame = fitting.problems.length === before && declared.source !== undefined;
  return isSame && declared.kind === 'union' ? declared : result;
}

function drop(fitting: Fitting, branch: TypeTree, wanted: readonly TypeTree[]): void {
  const narrows = wanted.some((it) => isNarrower(branch, it) || fitting.isSubclass(branch, it));
  fitting.report('accepts', `${narrows ? 'only ' : ''}${describe(branch)}`);
  // A list of values says all that a bound or a pattern said.
  const isSubsumed =
    ['string', 'number', 'int'].includes(branch.kind) &&
    wanted.some(listedValues) &&
    (branch.args ?? []).every((it) => /^\{/.test(it) && !/\b(trim|case|message)\b|\.\.\./.test(it));
  fitting.loses ||= narrows || (saysMore(branch) && !isSubsumed);
}

/** An item that was declared for its list, or a list for its item, keeps what it says. */
function regroup(fitting: Fitting, declared: TypeTree, wanted: TypeTree): TypeTree | undefined {
  const isList = (it: TypeTree): it is Extract<TypeTree, { item: TypeTree }> =>
    it.kind === 'array' || it.kind === 'set';
  const isLike = (a: TypeTree, b: TypeTree): boolean =>
    familyOf(a) === familyOf(b) || Boolean(listedValues(a) && listedValues(b));
  if (isList(wanted) && !isList(declared) && isLike(declared, wanted.item)) {
    fitting.report('accepts', 'one item in place of a list');
    return { ...wanted, item: fitting.fit(declared, wanted.item) };
  }
  if (isList(declared) && !isList(wanted) && isLike(declared.item, wanted)) {
    fitting.report('accepts', 'a list in place of one item');
    fitting.loses ||= Boolean(declared.args?.length);
    return fitting.fit(peel(declared.item).core, wanted);
  }
  return undefined;
}

/** Literals, enums and booleans are compared by their values, however they are grouped. */
function fitListed(
  fitting: Fitting,
  declared: readonly TypeTree[],
  wanted: readonly TypeTree[],
  allowed: Nullish,
  isCovered: (wanted: TypeTree) => boolean,
): TypeTree[] {
  const [mine, theirs] = [declared.filter(listedValues), wanted.filter(listedValues)];
  const [have, want] = [mine, theirs].map((all) => all.flatMap((it) => listedValues(it) ?? []));
  const wider = (value: unknown): TypeTree | undefined =>
    wanted.find((it) => [typeof value, 'json', 'unmapped'].includes(familyOf(it)));
  const surplus = have.filter((value) => {
    const open = wider(value);
    return !want.includes(value) && !(open && isCovered(open));
  });
  const missing = want.filter((value) => !have.includes(value));
  const stray = (['nullable', 'optional'] as const).find(
    (what) => !allowed[what] && mine.some((it) => admits(it, what)),
  );
  if (!surplus.length && !missing.length && !stray) return mine.length ? mine : theirs;

  const narrows = surplus.some(wider);
  if (stray) fitting.report('accepts', stray === 'nullable' ? 'null' : 'an absent key');
  if (surplus.length) fitting.report('accepts', `${narrows ? 'only ' : ''}${list(surplus)}`);
  const isOpen = declared.some((it) => [typeof missing[0], 'json'].includes(familyOf(it)));
  if (missing.length && !isOpen) fitting.report('refuses', list(missing));
  const carried = new Set<TypeTree>();
  const result = theirs.map((tree) => {
    const same = mine.find(
      (it) => it.kind === 'enum' && tree.kind === 'enum' && it.symbol === tree.symbol,
    );
    // The fallback may be a member that is no longer listed.
    if (!same || (tree.kind === 'enum' && !tree.whole && (same.args?.length ?? 0) > 1)) return tree;
    carried.add(same);
    return { ...tree, args: same.args };
  });
  fitting.loses ||= narrows || mine.some((it) => !carried.has(it) && saysMore(it));
  return result;
}
