import { labelOf, layersOf, listedValues, wireKinds } from '../../model/traits';
import type { TypeModel, UnionModel } from '../../model/type-model';
import { type JsonKind, describe, isObject, kindOf } from '../../model/values';
import type { Codec, Judge, Linker, Step } from '../codec';
import { unknownTag } from '../objects/tags/tags';
import type { Run } from '../run';
import { notAllowed } from '../scalars/literal';
import { chooser } from './choice';

function refuse(model: UnionModel, value: unknown, run: Run, link: Linker): unknown {
  const label = labelOf(model);
  const layers = layersOf(model);
  const families = layers.filter((it) => it.kind === 'family');
  if (
    isObject(value) &&
    link.reading &&
    families.length > 1 &&
    families.every((it) => it.key === families[0].key)
  ) {
    return unknownTag(families, value, run);
  }
  const kind = kindOf(value) as JsonKind;
  const ofKind = layers.filter((it) => 'wire' in it && it.wire.includes(kind));
  if (!ofKind.length) return run.mismatch(label, value);
  return link.reading && ofKind.every(listedValues)
    ? notAllowed({ label, wire: [kind] }, value, run)
    : run.mismatch(label, value, ' that fits none of them');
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

function dispatch(model: UnionModel, link: Linker, compile: (type: TypeModel) => Step): Step {
  const steps = model.branches.map(compile);
  const choose = chooser(model, link);
  const byKind = link.reading ? branchesByKind(model) : undefined;
  return (value, run, depth) => {
    const sole = byKind?.get(kindOf(value));
    if (sole !== undefined) return steps[sole](value, run, depth);
    const { branch, ambiguous } = choose(value, run, depth);
    if (branch !== undefined) return steps[branch](value, run, depth);
    if (!ambiguous) return refuse(model, value, run, link);
    return run.fail(
      'type',
      `several converters might write ${describe(value)}; list their classes in the converters setting`,
    );
  };
}

function fit(model: UnionModel, link: Linker): Judge {
  const choose = chooser(model, link);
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
  read: (model, link) => dispatch(model, link, link.step),
  write: (model, link) => dispatch(model, link, link.step),
  emit: (model, link) => dispatch(model, link, link.emit),
  fit,
};
