import { listedValues, scalarOfKey, wireKinds } from '../../model/traits';
import type { MapModel } from '../../model/type-model';
import { type Plain, builtinTag, isPlain, setKey } from '../../model/values';
import type { Codec, Linker, Step } from '../codec';
import { type Draft, FAIL, type Fail, type Failed } from '../failure';
import type { Run } from '../run';
import { keepPairDigits, pairsOf } from '../digits/kept-digits';
import { refuseCrowding } from './crowding';
import { distinct } from './set';
import { EXACT, Fit, MISFIT, unlessWrong } from '../unions/fit';

type Entry = [unknown, unknown];

const REPEATED = 'expected distinct keys, got a repeated one';

function isMap(value: unknown): value is Map<unknown, unknown> {
  return builtinTag(value) === 'Map';
}

/** Gives the wire value that an object's key stands for: its text, or the number that it spells. */
function keyReader(model: MapModel): (text: unknown) => unknown {
  if (!wireKinds(model.key).includes('number')) return (text) => text;
  // An enum may have both kinds of value, and then only its members tell which is meant.
  const members = listedValues(scalarOfKey(model)) ?? [];
  return (text) =>
    typeof text === 'string' && String(Number(text)) === text && !members.includes(text)
      ? Number(text)
      : text;
}

/** Marks the pending issues as the key's, since they have the same path as those of its value. */
function badKey(run: Run): Fail {
  return run.failWith(
    (run.pending as Draft[]).map((it) => ({ ...it, message: `as the key, ${it.message}` })),
  );
}

/** For the path. Turning an object into text would run the user's code. */
function nameOfBadKey(key: unknown): string {
  return Object(key) === key ? '' : String(key);
}

function keyOf(entry: unknown): unknown {
  return (entry as Entry)[0];
}

/** Plain data may hold a Map where its pairs are due. */
function spread(raw: unknown): unknown {
  return !Array.isArray(raw) && isMap(raw) ? [...raw] : raw;
}

function readPairs(pairs: Step): Step {
  return distinct(
    pairs,
    REPEATED,
    keyOf,
    () => new Map<unknown, unknown>(),
    (map, entry) => {
      keepPairDigits(map, entry as Entry);
      return map.set(...(entry as Entry));
    },
  );
}

function read(model: MapModel, link: Linker): Step {
  if (model.pairs) {
    const pairs = link.step(model.pairs);
    return readPairs((raw, run, depth) => pairs(spread(raw), run, depth));
  }
  const readKey = link.step(model.key);
  const readValue = link.step(model.value);
  const toWire = keyReader(model);
  return (raw, run, depth) => {
    const given = !isPlain(raw) && isMap(raw) ? raw : undefined;
    if (!given && !isPlain(raw)) return run.mismatch(model.label, raw);
    if (depth >= run.maxDepth) return run.tooDeep();
    const map = new Map();
    let failed: Failed;
    for (const sent of given ? given.keys() : Object.keys(raw as Plain)) {
      let key = readKey(toWire(sent), run, depth + 1);
      if (key === FAIL) badKey(run);
      else if (map.has(key)) key = run.fail('value', REPEATED);
      const held = given ? given.get(sent) : (raw as Plain)[sent as string];
      const value = key === FAIL ? FAIL : readValue(held, run, depth + 1);
      if (value !== FAIL) map.set(key, value);
      else failed = run.collect(failed, nameOfBadKey(sent));
      if (run.halted && failed) break;
    }
    return failed ? run.failWith(failed) : map;
  };
}

function write(model: MapModel, link: Linker): Step {
  const pairs = model.pairs && link.step(model.pairs);
  const writeKey = link.step(model.key);
  const writeValue = link.step(model.value);
  return (map, run, depth) => {
    if (!isMap(map)) return run.mismatch('a Map', map);
    if (pairs) {
      const entries = pairsOf(map);
      return refuseCrowding(entries, keyOf, run) ? FAIL : pairs(entries, run, depth);
    }
    if (depth >= run.maxDepth) return run.tooDeep();
    const out: Plain = {};
    let failed: Failed;
    for (const [key, value] of map) {
      let wire = writeKey(key, run, depth + 1);
      // A converter may write two objects as one key, or one as a key that the map has too.
      if (
        typeof key === 'object' &&
        wire !== FAIL &&
        (map.has(wire) || Object.hasOwn(out, String(wire)))
      ) {
        wire = run.fail('value', REPEATED);
      }
      const text = wire === FAIL ? nameOfBadKey(key) : String(wire);
      const result = wire === FAIL ? badKey(run) : writeValue(value, run, depth + 1);
      if (result !== FAIL) setKey(out, text, result);
      else failed = run.collect(failed, text);
      if (run.halted && failed) break;
    }
    return failed ? run.failWith(failed) : out;
  };
}

export const mapCodec: Codec<MapModel> = {
  read,
  write,
  fit(model, link) {
    if (model.pairs && link.reading) {
      const pairs = link.fit(model.pairs);
      return (raw, run, depth) => pairs(spread(raw), run, depth);
    }
    const key = link.fit(model.key);
    const value = link.fit(model.value);
    const toWire = link.reading ? keyReader(model) : (it: unknown): unknown => it;
    return (map, run, depth) => {
      if (!(link.reading && isPlain(map)) && !isMap(map)) return MISFIT;
      if (depth >= run.maxDepth) return EXACT;
      const fit = new Fit();
      for (const [k, v] of isMap(map) ? map : Object.entries(map as Plain)) {
        fit.add(k, key(toWire(k), run, depth + 1).with({ taken: 0 }));
        fit.add(v, value(v, run, depth + 1));
      }
      return unlessWrong(fit);
    };
  },
};
