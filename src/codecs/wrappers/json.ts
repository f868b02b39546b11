import { js } from '../../codegen/code';
import type { JsonModel } from '../../model/type-model';
import { type Plain, isPlain } from '../../model/values';
import { ExactNumber, rounded } from '../../text/exact-number';
import type { Codec, Linker, Step } from '../codec';
import { refuseCycles } from '../cycles';
import { EXACT, MISFIT, sizeOf } from '../unions/fit';
import { writeUnknown } from './unknown';

function isScalar(value: unknown): boolean {
  return (
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    value === null ||
    Number.isFinite(value)
  );
}

/** Whether data from our parser can stand as it is, with at most `room` levels. It allocates nothing. */
function isFinished(parsed: unknown, room: number): boolean {
  if (typeof parsed !== 'object') return isScalar(parsed);
  if (parsed === null) return true;
  if (room <= 0 || parsed instanceof ExactNumber) return false;
  if (Array.isArray(parsed)) {
    for (let index = 0; index < parsed.length; index++) {
      if (!isFinished(parsed.at(index), room - 1)) return false;
    }
  } else {
    for (const key in parsed) if (!isFinished((parsed as Plain)[key], room - 1)) return false;
  }
  return true;
}

function convert(model: JsonModel, link: Linker): Step {
  const list = link.step(model.list);
  const record = link.step(model.record);
  const step: Step = (value, run, depth) => {
    if (isScalar(value)) return value;
    if (run.owns && run.skimsJson) {
      if (isFinished(value, run.maxDepth - depth)) return value;
      // Otherwise each level above a fault would look at all below it again.
      run.skimsJson = false;
    }
    if (Array.isArray(value)) return list(value, run, depth);
    if (isPlain(value)) return record(value, run, depth);
    const number = rounded(value);
    return isScalar(number) ? number : run.mismatch(model.label, number);
  };
  return link.reading ? step : refuseCycles(step);
}

export const jsonCodec: Codec<JsonModel> = {
  read: convert,
  write: (model, link) => (model.any ? writeUnknown(model, model.any, link) : convert(model, link)),
  test: (_, value) => js`${isScalar}(${value})`,
  // The top is enough to tell it from a date or an instance. Faults further down are then reported.
  fit:
    ({ any }, link) =>
    (value, run, depth) => {
      if (isScalar(rounded(value))) return EXACT;
      const isContainer = Array.isArray(value) || isPlain(value);
      if (!isContainer && (!any || link.reading || typeof value !== 'object')) return MISFIT;
      // An instance may have been written here first, and then its `$ref`s lead to this data.
      if (any && link.reading && run.references?.indexing) run.references.noteUnread(value);
      return EXACT.with({ isBlind: true, taken: link.reading ? sizeOf(value, run, depth) : 1 });
    },
};
