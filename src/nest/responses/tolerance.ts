import type { Linker } from '../../codecs/codec';
import { FAIL } from '../../codecs/failure';
import type { Run } from '../../codecs/run';
import { cached } from '../../model/cached';
import { layersOf, unwrap, wireKinds } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { builtinTag, isPlain } from '../../model/values';
import type { CallOptions } from '../../serializer/call-options';
import { Engine } from '../../serializer/engine';

// Writing for `onResponseIssues`, after the ordinary way has failed.

const engines = new WeakMap<Engine, Engine>();

/** An engine like this one that, for these views, lets a missing, null or wrong scalar pass. */
export function tolerantEngine(strict: Engine, call: CallOptions | undefined): Engine {
  const engine = cached(
    engines,
    strict,
    () => new Engine({ ...strict.settings, codegen: false, maxIssues: Infinity }),
  );
  const { writer } = engine.program(call);
  writer.excuse ??= (type, value, run, depth) => excuse(writer, type, value, run, depth);
  return engine;
}

/** What to send for a value that has just failed as `type`, or `FAIL`. An object never passes whole. */
function excuse(link: Linker, type: TypeModel, value: unknown, run: Run, depth: number): unknown {
  if (value === FAIL || run.halted) return FAIL;
  if (value == null) return value;
  const inner = unwrap(type);
  // A converter may be there to mask the value.
  if (layersOf(type).some((it) => it.kind === 'custom')) return FAIL;
  if (typeof value === 'object' && builtinTag(value) !== 'Date') {
    const isList = inner.kind === 'array' && Array.isArray(value);
    const item = isList ? inner.item : inner.kind === 'record' && isPlain(value) && inner.value;
    // A fault further down has been refused there already, and a second run would repeat each `$id`.
    if (!item || run.references || run.pending?.some((it) => it.steps.length > 1)) return FAIL;
    const { pending } = run;
    const entries = Object.entries(isList ? [...value] : value).map(([key, it]) => {
      const result = link.step(item)(it, run, depth + 1);
      return [key, result === FAIL ? excuse(link, item, it, run, depth + 1) : result];
    });
    run.pending = pending;
    if (entries.some(([, it]) => it === FAIL)) return FAIL;
    return isList ? entries.map(([, it]) => it ?? null) : Object.fromEntries(entries);
  }
  // Text in place of an object may be that object's JSON, with every member.
  if (!wireKinds(type).some((it) => /^(string|number|boolean)$/.test(it))) return FAIL;
  if (typeof value === 'function' || typeof value === 'symbol') return FAIL;
  return typeof value === 'bigint' ? String(value) : JSON.parse(JSON.stringify(value));
}
