import { DefinitionError } from '../../errors/errors';
import {
  hasNumberConstraints,
  isOptional,
  labelOf,
  listedValues,
  reachableFrom,
  unwrap,
  wireKinds,
} from '../traits';
import type { FamilyModel, MemberModel, ObjectModel, TypeModel } from '../type-model';
import { foldKey } from '../values';

function isTagged(branch: TypeModel): boolean {
  return unwrap(branch).kind === 'family';
}

/** Without tags the input is held against each branch, and a function would have to run for each. */
function refusePreprocess(branches: readonly TypeModel[]): void {
  if (branches.every((it) => isTagged(it) || wireKinds(it).join() === 'null')) return;
  if (!reachableFrom(...branches).some((it) => it.kind === 'preprocess')) return;
  throw new DefinitionError(
    'A branch of t.union holds a t.preprocess, so the input cannot tell which branch is meant. ' +
      'Put t.preprocess around the union, or make each branch a class with a tag',
  );
}

/** Reading takes the first branch that fits exactly, so a branch must not hide behind an earlier one. */
export function checkUnion(branches: readonly TypeModel[]): void {
  refusePreprocess(branches);
  branches.forEach((later, index) => {
    // A tag settles the choice before any shape is compared, so only another tag can hide it.
    const mayHide = (it: TypeModel): boolean => isTagged(it) || !isTagged(later);
    const before = branches.slice(0, index);
    const earlier = before.findIndex((it) => mayHide(it) && covers(it, later, []));
    const together = { kind: 'union', branches: before.filter(mayHide), coerce: false } as const;
    if (earlier < 0 && !(index > 1 && covers(together, later, []))) return;
    const culprit =
      earlier < 0
        ? 'the branches before it fit'
        : `branch ${earlier + 1} (${labelOf(branches[earlier])}) fits`;
    throw new DefinitionError(
      `Branch ${index + 1} of t.union (${labelOf(later)}) can never be read, because ${culprit} ` +
        'all of its values. Put the narrower branch first, or give each class a tag of its own',
    );
  });
}

type Pair = readonly [TypeModel, TypeModel];

/** Whether `a` surely fits all that `b` writes. `assumed` ends the recursion of recursive types. */
function covers(a: TypeModel, b: TypeModel, assumed: Pair[]): boolean {
  if (a === b || assumed.some(([x, y]) => x === a && y === b)) return true;
  const next = (x: TypeModel, y: TypeModel): boolean => covers(x, y, [...assumed, [a, b]]);
  // An unfilled generic slot could be anything, and a long comparison is not worth its time.
  if (a.kind === 'any' || b.kind === 'any' || assumed.length > 8) return false;
  if (b.kind === 'textless') return false;
  if (b.kind === 'union') return b.branches.every((it) => next(a, it));
  if ('inner' in b) {
    return next(a, b.inner) && (b.kind !== 'nullable' || wireKinds(a).includes('null'));
  }
  if ('inner' in a) return next(a.inner, b) || (a.kind === 'nullable' && b.wire.join() === 'null');
  const only = (kind: string): boolean => b.wire.join() === kind;
  const values = b.kind === 'boolean' ? [true, false] : listedValues(b);
  const isInteger =
    (b.kind === 'number' && b.integer) ||
    (b.kind === 'date' && only('number')) ||
    values?.every(Number.isSafeInteger);
  if (a.kind === 'set') return next(a.list, b);
  if (b.kind === 'set') return next(a, b.list);
  switch (a.kind) {
    case 'union':
      return a.branches.some((it) => next(it, b));
    case 'json':
      return true;
    case 'string':
      return isAnyText(a) && (only('string') || (b.kind === 'bigint' && b.as === 'string'));
    case 'number':
      return (
        !hasNumberConstraints(a) &&
        (a.integer ? !!isInteger : only('number') || (b.kind === 'bigint' && b.as === 'number'))
      );
    case 'bigint':
      return !!isInteger || b.kind === 'bigint';
    case 'temporal':
      return b.kind === 'temporal' && a.form.tag === b.form.tag;
    case 'numberText':
    case 'boolean':
      return only(a.wire[0]);
    case 'enum':
    case 'literal':
      // An enum with a fallback reads every value of its kinds.
      return 'fallback' in a && a.format !== 'full'
        ? b.wire.every((it) => a.wire.includes(it))
        : !!values?.every((it) => listedValues(a)?.includes(it));
    case 'tuple':
      return (
        b.kind === 'tuple' &&
        a.items.length === b.items.length &&
        b.items.every((it, index) => !isOptional(it) && next(a.items[index], it))
      );
    case 'array':
      return (
        !a.minItems &&
        !a.unique &&
        a.maxItems === undefined &&
        (b.kind === 'array'
          ? next(a.item, b.item)
          : b.kind === 'tuple' && b.items.every((it) => next(a.item, it)))
      );
    case 'map':
    case 'record':
      if (a.kind === 'map' && !isAnyText(a.key)) return false;
      return b.kind === 'object'
        ? !(b.version || b.references || b.extra) &&
            (b.layout ?? b).members.every((it) => next(a.value, it.type))
        : (b.kind === 'record' || (b.kind === 'map' && !b.pairs)) && next(a.value, b.value);
    case 'family':
      // A base class may stand before one of its own subclasses, but two classes cannot share a tag.
      return (
        b.kind === 'family' &&
        sharePlace(a, b) &&
        a.outer?.value === b.outer?.value &&
        [...b.variants].some(([tag, it]) => (a.variants.get(tag) ?? it).class !== it.class)
      );
    case 'object':
      return b.kind === 'object' && coversMembers(a.layout ?? a, b.layout ?? b, next);
    default:
      return false;
  }
}

/** Whether both families look for their tag at the same place. */
export function sharePlace(a: FamilyModel, b: FamilyModel): boolean {
  return a.key === b.key && (a.tagging === 'wrapper') === (b.tagging === 'wrapper');
}

function isAnyText(type: TypeModel): boolean {
  return (
    type.kind === 'string' &&
    !(type.minLength || type.pattern || type.format || type.maxLength !== undefined)
  );
}

function coversMembers(
  a: ObjectModel,
  b: ObjectModel,
  next: (x: TypeModel, y: TypeModel) => boolean,
): boolean {
  // Data names its version, and only the classes of that version read it as it is.
  if (a.version?.current !== b.version?.current) return false;
  const readAs = ({ key }: MemberModel): string | undefined =>
    a.spellings.get(foldKey(key, a.caseInsensitive));
  const others = b.members.filter((it) => readAs(it) === undefined);
  const rest = a.extra?.reads && a.extra.type.kind === 'record' ? a.extra.type.value : undefined;
  if (rest && !others.every((it) => next(rest, it.type))) return false;
  if (rest && b.extra && !next(a.extra?.type as TypeModel, b.extra.type)) return false;
  if (a.rejectsUnknownKeys && !a.extra && others.length) return false;
  return a.members.every((mine) => {
    const theirs =
      b.members.find((it) => it.key === mine.key) ??
      b.members.find((it) => readAs(it) === mine.key);
    if (!mine.reads) return true;
    // A flattened object that may be absent still needs all its keys once it has one.
    const { optional } = mine.origin?.member ?? mine;
    if (!theirs) return optional;
    return (optional || !theirs.optional) && next(mine.type, theirs.type);
  });
}
