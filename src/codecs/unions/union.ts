import { labelOf, layersOf, listedValues, wireKinds } from '../../model/traits';
import type { TypeModel, UnionModel } from '../../model/type-model';
import { type JsonKind, type Plain, describe, isObject, kindOf } from '../../model/values';
import type { Codec, Linker, Step } from '../codec';
import { sharePlace } from '../../model/unions/check-union';
import {
  isUnexpectedReference,
  unexpectedReference,
} from '../objects/references/unexpected-reference';
import { wrongOuterTag } from '../objects/tags/levels/outer-tags';
import { refusingBareTags, requiringTag } from '../objects/tags/tag-in-union';
import { unknownTag } from '../objects/tags/tags';
import type { Run } from '../run';
import { notAllowed } from '../scalars/literal';
import { type Choice, chooser } from './choice';
import type { Judge } from './fit';
import { unmetLiterals } from './literal-members';
import { keepingTellingKeys } from './telling-keys';
import { isCollection } from '../../model/relations';

function refuse(model: UnionModel, value: unknown, run: Run, link: Linker): unknown {
  const label = labelOf(model);
  const layers = layersOf(model);
  const families = layers.filter((it) => it.kind === 'family');
  if (
    isObject(value) &&
    link.reading &&
    families.length > 1 &&
    families.every((it) => sharePlace(it, families[0]) && !wrongOuterTag(it, value))
  ) {
    return unknownTag(families, value, run);
  }
  const kind = kindOf(value) as JsonKind;
  const ofKind = layers.filter((it) => 'wire' in it && it.wire.includes(kind));
  if (!ofKind.length) return run.mismatch(label, value);
  const knowsNoReference = (it: TypeModel): boolean =>
    (it.kind === 'object' || it.kind === 'family') && isUnexpectedReference(it, value as Plain);
  if (link.reading && isObject(value) && ofKind.every(knowsNoReference)) {
    return unexpectedReference(run);
  }
  const literals = isObject(value) ? unmetLiterals(layers, value, link.reading) : '';
  return link.reading && ofKind.every(listedValues)
    ? notAllowed({ label, wire: [kind] }, value, run)
    : run.mismatch(label, value, literals || ' that fits none of them');
}

/** The branch that alone reads each JSON kind. Such a value needs no judging. */
function branchesByKind({ branches, coerce }: UnionModel): Map<JsonKind | undefined, number> {
  const kinds = branches.map(wireKinds);
  const sole = kinds.flatMap((own, branch) =>
    own
      .filter((kind) => !coerce && kinds.every((other) => other === own || !other.includes(kind)))
      // An object may also be a converter's class from a database row.
      .filter((kind) => kind !== 'object' || !branches.some((it) => it.kind === 'custom'))
      .map((kind) => [kind, branch] as const),
  );
  return new Map(sole);
}

function doubted(doubt: NonNullable<Choice['doubt']>, value: unknown, run: Run): unknown {
  return run.fail(
    'type',
    doubt === 'converters'
      ? `several converters might write ${describe(value)}; list their classes in the converters setting`
      : `${describe(value)} would be written by one branch, but holds an instance of another's class`,
  );
}

function dispatch(model: UnionModel, link: Linker, own: readonly Step[]): Step {
  const steps = own.map((step, at) => requiringTag(model.branches[at], link, step));
  const { named, choose } = chooser(model, link);
  const byKind = link.reading ? branchesByKind(model) : undefined;
  return (value, run, depth) => {
    const sure = byKind?.get(isCollection(value) ? 'array' : kindOf(value)) ?? named(value, run);
    if (sure !== undefined) return steps[sure](value, run, depth);
    const { branch, doubt } = choose(value, run, depth);
    if (branch !== undefined) return steps[branch](value, run, depth);
    return doubt ? doubted(doubt, value, run) : refuse(model, value, run, link);
  };
}

function write(model: UnionModel, link: Linker): Step {
  const steps = model.branches.map(
    (it, at) => keepingTellingKeys(model, at, link) ?? link.step(it),
  );
  return refusingBareTags(model, dispatch(model, link, steps));
}

function emit(model: UnionModel, link: Linker): Step {
  const steps = model.branches.map((it, at): Step => {
    const viaPlain = keepingTellingKeys(model, at, link);
    return viaPlain ? (value, run, depth) => run.emit(viaPlain(value, run, depth)) : link.emit(it);
  });
  return refusingBareTags(model, dispatch(model, link, steps));
}

function fit(model: UnionModel, link: Linker): Judge {
  const { choose } = chooser(model, link);
  return (value, run, depth) => {
    const { references } = run;
    if (!references?.indexing) return choose(value, run, depth).fit;
    // Only the ids in the chosen branch are to be noted.
    references.indexing = false;
    const { branch, fit } = choose(value, run, depth);
    references.indexing = true;
    if (branch !== undefined) link.fit(model.branches[branch])(value, run, depth);
    return fit;
  };
}

export const unionCodec: Codec<UnionModel> = {
  read: (model, link) => dispatch(model, link, model.branches.map(link.step)),
  write,
  emit,
  fit,
};
