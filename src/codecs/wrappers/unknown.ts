import { isPromise } from '../../errors/promises';
import { layersOf } from '../../model/traits';
import type { AnyModel, JsonModel } from '../../model/type-model';
import { type Plain, builtinTag, describe, isPlain, setKey } from '../../model/values';
import type { Linker, Step } from '../codec';
import { refuseCycles } from '../cycles';
import { writingDigits } from '../digits/digit-layers';
import { FAIL, type Failed } from '../failure';
import type { Run } from '../run';
import { isRelation, isUnloaded } from '../../model/relations';
import { wrapperWriter } from '../foreign/to-json';

// Writing for `t.unknown()`. It reads as `t.json()` does.

/** Whether a call without a type would write it by declarations or a converter, or as a map or a set. */
function isMapped({ typeOf }: AnyModel, value: unknown): boolean {
  const type = isPlain(value) ? undefined : typeOf(value);
  return !!type && layersOf(type).some((it) => 'class' in it || /^(map|set)$/.test(it.kind));
}

/** What `JSON.stringify` leaves out of an object, and writes as `null` in an array. */
function isLeftOut(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol';
}

export function writeUnknown(model: JsonModel, any: AnyModel, link: Linker): Step {
  const byClass = link.step(any);
  const open = wrapperWriter(any, 'toJSON');

  function children(
    holder: Plain,
    keys: Iterable<string | number>,
    out: object,
    run: Run,
    depth: number,
  ): unknown {
    if (depth >= run.maxDepth) return run.tooDeep();
    let failed: Failed;
    for (const key of keys) {
      const result = child(holder, key, run, depth + 1);
      if (result === FAIL) {
        failed = run.collect(failed, key);
        if (run.halted) break;
      } else if (Array.isArray(out)) {
        out.push(result ?? null);
      } else if (result !== undefined) {
        setKey(out, key as string, result);
      }
    }
    return failed ? run.failWith(failed) : out;
  }

  const list = refuseCycles(
    writingDigits(model.list, (value, run, depth) =>
      children(value as Plain, (value as unknown[]).keys(), [], run, depth),
    ),
  );
  const record = refuseCycles(
    writingDigits(model.record, (value, run, depth) =>
      children(value as Plain, Object.keys(value as Plain), {}, run, depth),
    ),
  );

  function child(holder: Plain, key: string | number, run: Run, depth: number): unknown {
    let value: unknown;
    try {
      value = holder[key];
    } catch (error) {
      return run.threw('the getter', error, undefined, undefined, holder);
    }
    return write(value, run, depth, String(key));
  }

  /** Undefined for what is left out. A result of `toJSON` comes without a `key`, and is not asked again. */
  function write(value: unknown, run: Run, depth: number, key?: string): unknown {
    if (isLeftOut(value)) return undefined;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      return Number.isFinite(value) ? value : run.mismatch(model.label, value);
    }
    if (isMapped(any, value) || run.isNative?.(value)) return byClass(value, run, depth);
    const tag = builtinTag(value);
    if (tag === 'Date' && Number.isNaN(Number(value))) {
      return run.fail('value', 'expected a valid date, got an invalid one');
    }
    const { toJSON } = value as Plain;
    if (isPromise(value) || isUnloaded(value)) return run.mismatch(model.label, value);
    if (isRelation(value) || (key !== undefined && typeof toJSON === 'function')) {
      const content = open(value as object, run, () => (value as Date).toJSON(key));
      return content === FAIL ? FAIL : write(content, run, depth);
    }
    if (tag === 'BigInt') {
      return run.fail('type', `${describe(value)} cannot be written by t.unknown()`);
    }
    if (/^(String|Number|Boolean)$/.test(tag)) {
      return write((value as object).valueOf(), run, depth);
    }
    if (Array.isArray(value)) return list(value, run, depth);
    // Its own keys would include those that class-transformer hides.
    const lent = any.lentTo(value as object);
    return (lent ? link.step(lent) : record)(value, run, depth);
  }

  return (value, run, depth) => {
    const result = write(value, run, depth, '');
    return result === undefined ? run.mismatch(model.label, value) : result;
  };
}
