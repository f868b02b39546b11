import type { MemberModel, ObjectModel } from '../../../model/type-model';
import type { Plain } from '../../../model/values';
import { Fit, type Judge, WRONG } from '../../unions/fit';
import { respeller } from '../members/spellings';
import { grouper } from './flattened';
import { gatherer } from './gather';
import { stopsWithUnknownKeys } from './read-layout';

/** An object's input as the member loop sees it, with what the objects of its paths add to its fit. */
export interface Arranged {
  readonly data: Plain;
  readonly ofPaths?: Fit;
}

/** What `withWireKeys` does for reading, for judging. Undefined where the input serves as it is. */
export function arranger(model: ObjectModel): ((raw: Plain) => Arranged) | undefined {
  if (!model.layout && !model.embedded) return respeller(model);
  const group = grouper(model);
  if (!model.layout) return (raw) => ({ data: group(raw) });
  const gather = gatherer(model);
  return (raw) => {
    const found = gather(raw);
    const isWrong = found.obstacles.length || stopsWithUnknownKeys(model, found).length;
    return {
      data: group(found.data),
      ofPaths: new Fit(isWrong ? WRONG : 0, found.stops.length - 1),
    };
  };
}

/** A flattened object is no value of the input, so only its members count as taken. */
export function judgingInput({ flattened }: MemberModel, judge: Judge): Judge {
  if (!flattened) return judge;
  return (value, run, depth) => {
    const fit = judge(value, run, depth);
    return fit.with({ taken: Math.max(0, fit.taken - 1) });
  };
}
