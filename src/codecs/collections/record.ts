import { isOptional, isUnknown, layersOf } from '../../model/traits';
import type { RecordModel } from '../../model/type-model';
import { type Plain, isPlain, copyOf } from '../../model/values';
import type { Codec, Linker, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { EXACT, MISFIT, fitOfAll, unlessWrong } from '../unions/fit';

/** An instance is refused: as a record it would give away every field. */
const EXPECTED = 'a plain object';

/** It defines every key, so that assigning to `__proto__` in the copy changes no prototype. */
function copy(record: Plain): Plain {
  const out = copyOf(record);
  for (const key of Object.getOwnPropertySymbols(out)) Reflect.deleteProperty(out, key);
  return out;
}

function leavesOutUndefined({ value }: RecordModel): boolean {
  return isOptional(value) || layersOf(value, false).some(isUnknown);
}

/** Copies the record only when a value changes, or when the result may not share it. */
function convert(model: RecordModel, link: Linker): Step {
  const step = link.step(model.value);
  const optional = leavesOutUndefined(model);
  return (record, run, depth) => {
    if (!isPlain(record)) return run.mismatch(EXPECTED, record);
    if (depth >= run.maxDepth) return run.tooDeep();
    // `JSON.stringify` would call even a `toJSON` that is not among the keys.
    const shares = run.shares && (link.reading || record.toJSON === undefined);
    let out = shares ? record : copy(record);
    let failed: Failed;
    for (const key of Object.keys(record)) {
      const value = out[key];
      if (value === undefined && optional) {
        if (out !== record) delete out[key];
        continue;
      }
      const result = step(value, run, depth + 1);
      if (result === FAIL) {
        failed = run.collect(failed, key);
        if (run.halted) break;
      } else if (result !== value) {
        if (out === record && !run.owns) out = copyOf(record);
        out[key] = result;
      }
    }
    return failed ? run.failWith(failed) : out;
  };
}

function emit(model: RecordModel, link: Linker): Step {
  const step = link.emit(model.value);
  const optional = leavesOutUndefined(model);
  return (record, run, depth) => {
    if (!isPlain(record)) return run.mismatch(EXPECTED, record);
    if (depth >= run.maxDepth) return run.tooDeep();
    const { out } = run;
    const start = out.length;
    let failed: Failed;
    for (const key of Object.keys(record)) {
      const value = record[key];
      if (value === undefined && optional) continue;
      out.key(key);
      if (step(value, run, depth + 1) === FAIL) {
        failed = run.collect(failed, key);
        if (run.halted) break;
      }
    }
    return failed ? run.failWith(failed) : out.close(start, 123);
  };
}

export const recordCodec: Codec<RecordModel> = {
  read: convert,
  write: convert,
  emit,
  fit(model, link) {
    const judge = link.fit(model.value);
    return (record, run, depth) => {
      if (!isPlain(record)) return MISFIT;
      return depth >= run.maxDepth
        ? EXACT
        : unlessWrong(fitOfAll(Object.values(record), (it) => judge(it, run, depth + 1)));
    };
  },
};
