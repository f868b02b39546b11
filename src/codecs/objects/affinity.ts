import { lineage } from '../../declarations/store';
import { layersOf, unwrap } from '../../model/traits';
import type { FamilyModel, ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, getKey } from '../../model/values';
import { type Linker, NO } from '../codec';
import type { Run } from '../run';
import { findKey } from './spellings';
import { tagOfInput, tagOfLookAlike } from './tags';

/** The score of a known tag or of an instance, above any count of keys. */
export const CERTAIN = 1e6;

type Scorer = (value: Plain, run: Run) => number;

/**
 * How strongly an object points to a branch of a union: `CERTAIN` or more for its tag or class,
 * -1 where a literal member rules it out, and else the number of the branch's keys that it has.
 */
export function affinity(branch: TypeModel, link: Linker): Scorer {
  const scorers = layersOf(branch, link.reading)
    .filter((it) => it.kind === 'object' || it.kind === 'family')
    .map((model): Scorer => {
      const byContent = model.kind === 'family' ? byTag(model, link) : byKeys(model, link);
      // Two uses of one generic class can be told apart only by what they hold.
      const type = link.reading || model.typeArguments.length ? undefined : model.class;
      const ofInstance = type ? CERTAIN + lineage(type).length : 0;
      return (value, run) => (type && value instanceof type ? ofInstance : byContent(value, run));
    });
  return (value, run) =>
    scorers.length ? Math.max(...scorers.map((score) => score(value, run))) : 0;
}

function byTag(family: FamilyModel, { reading }: Linker): Scorer {
  const tagOf = reading ? tagOfInput : tagOfLookAlike;
  return (value) => (family.variants.has(tagOf(family, value) as string) ? CERTAIN : 0);
}

function byKeys({ members, caseInsensitive }: ObjectModel, link: Linker): Scorer {
  return (value, run) => {
    let score = 0;
    for (const { name, key, type } of members) {
      const held = getKey(value, link.reading ? findKey(value, key, caseInsensitive) : name);
      if (held === undefined) continue;
      if (unwrap(type).kind === 'literal' && link.fit(type)(held, run, 0) === NO) return -1;
      score++;
    }
    return score;
  };
}
