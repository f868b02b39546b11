import { layersOf, wireKinds } from '../model/traits';
import type { TypeModel } from '../model/type-model';
import type { Step } from './codec';
import { COERCED, type Judge } from './unions/fit';

// PHP has one type for lists and dictionaries, and writes an empty one as `[]`. Under `coerce`,
// that stands for `{}` wherever an object is due and a list is not.

function isEmptyList(raw: unknown): boolean {
  return Array.isArray(raw) && !raw.length;
}

function takesEmptyList(model: TypeModel): boolean {
  switch (model.kind) {
    case 'map':
      return model.coerce && !model.pairs;
    case 'record':
    case 'object':
    case 'family':
      return model.coerce;
    default:
      return false;
  }
}

export function readingEmptyList(model: TypeModel, step: Step): Step {
  if (!takesEmptyList(model)) return step;
  return (raw, run, depth) => step(isEmptyList(raw) ? {} : raw, run, depth);
}

export function judgingEmptyList(model: TypeModel, judge: Judge): Judge {
  if (!takesEmptyList(model)) return judge;
  return (raw, run, depth) => {
    if (!isEmptyList(raw)) return judge(raw, run, depth);
    const fit = judge({}, run, depth);
    return fit.with({ flaws: fit.flaws | COERCED });
  };
}

/** For `populate`, where `{}` leaves the current object as it is, and reading it would make a new one. */
export function asPatch(type: TypeModel, raw: unknown): unknown {
  const isObject =
    isEmptyList(raw) && !wireKinds(type).includes('array') && layersOf(type).some(takesEmptyList);
  return isObject ? {} : raw;
}
