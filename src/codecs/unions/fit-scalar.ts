import type { TypeModel } from '../../model/type-model';
import { kindOf } from '../../model/values';
import type { Linker, Step } from '../codec';
import { FAIL } from '../failure';
import { Run } from '../run';
import { COERCED, EXACT, Fit, type Judge, MISFIT } from './fit';

const BY_COERCION = new Fit(COERCED);

function passes(step: Step, value: unknown): boolean {
  return step(value, new Run(Infinity, 1, true, false), 0) !== FAIL;
}

/** Judges a scalar by trying its step: first without `coerce`, and then with it. */
export function fitScalar(model: TypeModel, link: Linker): Judge {
  const step = link.step(model);
  if (!link.reading || !('wire' in model)) return (value) => (passes(step, value) ? EXACT : MISFIT);
  const strict = model.coerce ? link.step({ ...model, coerce: false }) : step;
  return (value) => {
    const kind = kindOf(value);
    // Trying would word an issue for each item of a long list.
    const mayPass = !kind || model.wire.includes(kind);
    if (mayPass && passes(strict, value)) return EXACT;
    return model.coerce && passes(step, value) ? BY_COERCION : MISFIT;
  };
}
