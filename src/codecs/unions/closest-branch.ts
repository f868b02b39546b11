import { lineage } from '../../declarations/store';
import { layersOf, unwrap } from '../../model/traits';
import type { FamilyModel, ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, getKey } from '../../model/values';
import { type Linker, NO } from '../codec';
import type { Run } from '../run';
import { peekMember } from '../objects/members/read-members';
import { refersTo } from '../objects/references/references';
import { respeller } from '../objects/members/spellings';
import { tagOfInput, tagOfLookAlike } from '../objects/tags/tags';

/** The score of a known tag or of an instance, above any count of keys. */
const CERTAIN = 1e6;

type Scorer = (value: Plain, run: Run) => number;

function bestOf(scorers: Scorer[]): Scorer {
  if (scorers.length < 2) return scorers[0] ?? (() => 0);
  return (value, run) => Math.max(...scorers.map((score) => score(value, run)));
}

/** The classes and objects that a branch stands for. */
function slotsOf(branch: TypeModel, link: Linker): (ObjectModel | FamilyModel)[] {
  return layersOf(branch, link.reading).filter(
    (it) => it.kind === 'object' || it.kind === 'family',
  );
}

/** For writing. The class may be a converter's, whose instance is no look-alike of another branch. */
function byClass(model: TypeModel): Scorer[] {
  const { class: type, typeArguments } = model as Partial<ObjectModel>;
  // Two uses of one generic class can be told apart only by what they hold.
  if (!type || typeArguments?.length) return [];
  const score = CERTAIN + lineage(type).length;
  return [(value) => (value instanceof type ? score : 0)];
}

/** Above 0 where an object's tag, class or `$ref` names the branch, and highest for the nearest class. */
export function certainty(branch: TypeModel, link: Linker): Scorer {
  const tagOf = link.reading ? tagOfInput : tagOfLookAlike;
  const ofInstance = bestOf(link.reading ? [] : layersOf(branch, false).flatMap(byClass));
  const named = bestOf(
    slotsOf(branch, link).map((model) => (value, run) => {
      if (link.reading && model.references && refersTo(model, value, run)) return CERTAIN;
      return model.kind === 'family' && model.variants.has(tagOf(model, value) as string)
        ? CERTAIN
        : 0;
    }),
  );
  return (value, run) => ofInstance(value, run) || named(value, run);
}

/**
 * How strongly an object points to a branch of a union: its certainty if it has any, -1 where a
 * literal member rules it out, and else the number of the branch's keys that it has.
 */
export function affinity(branch: TypeModel, link: Linker): Scorer {
  const certain = certainty(branch, link);
  const keys = bestOf(
    slotsOf(branch, link).map((it) => (it.kind === 'object' ? byKeys(it, link) : () => 0)),
  );
  return (value, run) => certain(value, run) || keys(value, run);
}

function byKeys(model: ObjectModel, link: Linker): Scorer {
  const respell = link.reading ? respeller(model) : undefined;
  return (given, run) => {
    const value = respell?.(given).data ?? given;
    let score = 0;
    for (const member of model.members) {
      const { key, type } = member;
      const held = link.reading ? getKey(value, key) : peekMember(member, value);
      if (held === undefined) continue;
      if (unwrap(type).kind === 'literal' && link.fit(type)(held, run, 0) === NO) return -1;
      score++;
    }
    return score;
  };
}
