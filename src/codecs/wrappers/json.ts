import { js } from '../../codegen/code';
import type { JsonModel } from '../../model/type-model';
import { isPlain } from '../../model/values';
import { rounded } from '../../text/exact-number';
import type { Codec, Linker, Step } from '../codec';
import { refuseCycles } from '../cycles';
import { EXACT, MISFIT, sizeOf } from '../unions/fit';

function isScalar(value: unknown): boolean {
  return (
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    value === null ||
    Number.isFinite(value)
  );
}

function convert(model: JsonModel, link: Linker): Step {
  const list = link.step(model.list);
  const record = link.step(model.record);
  const step: Step = (value, run, depth) => {
    if (isScalar(value)) return value;
    if (Array.isArray(value)) return list(value, run, depth);
    if (isPlain(value)) return record(value, run, depth);
    const number = rounded(value);
    return isScalar(number) ? number : run.mismatch(model.label, number);
  };
  return link.reading ? step : refuseCycles(step);
}

export const jsonCodec: Codec<JsonModel> = {
  read: convert,
  write: convert,
  test: (_, value) => js`${isScalar}(${value})`,
  // The top is enough to tell it from a date or an instance. Faults further down are then reported.
  fit: (_, link) => (value, run, depth) => {
    if (isScalar(rounded(value))) return EXACT;
    if (!Array.isArray(value) && !isPlain(value)) return MISFIT;
    return EXACT.with({ isBlind: true, taken: link.reading ? sizeOf(value, run, depth) : 1 });
  },
};
