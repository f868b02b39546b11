import type { Constructor } from '../../../declarations/type';
import { isPromise, neverAwaited } from '../../../errors/promises';
import { cached } from '../../../model/cached';
import {
  type FamilyModel,
  ID_KEY,
  type ObjectModel,
  VERSION_KEY,
  type VersionModel,
} from '../../../model/type-model';
import { type Plain, getKey, isObject, isPlain, copyOf, setKey } from '../../../model/values';
import { rounded } from '../../../text/exact-number';
import type { Step } from '../../codec';
import { FAIL, type Fail } from '../../failure';
import type { Run } from '../../run';
import { coerceNumber } from '../../scalars/number';
import { lendToMigrations } from './migration-data';
import { keepLevels } from '../tags/levels/outer-tags';
import { findKey } from '../members/spellings';
import { isUnexpectedReference, unexpectedReference } from '../references/unexpected-reference';

type Versioned = ObjectModel | FamilyModel;

/** Data in the current version, or the function that reports why there is none. */
type Outcome = Plain | (() => Fail);

/** The calls of `populate`. In a patch, an object that names no version speaks the current one. */
export const patchRuns = new WeakSet<Run>();

function migrate(model: Versioned, raw: Plain, from: number, run: Run): Outcome {
  const { current, migrations } = model.version as VersionModel;
  const [copy, takeBack] = lendToMigrations(raw, run.migratesExactly);
  delete copy[findKey(raw, VERSION_KEY, model.caseInsensitive)];
  let data = copy;
  for (let version = from; version < current; version++) {
    const migration = migrations[version];
    const who = `the migration from version ${version}`;
    if (!migration) {
      return () =>
        run.failAt(VERSION_KEY, 'value', `there is no migration from version ${version}`);
    }
    try {
      data = migration(data) as Plain;
    } catch (error) {
      return () => run.threw(who, error, raw, model);
    }
    if (isPromise(neverAwaited(data))) return () => run.fail('custom', `${who} cannot be async`);
    if (!isObject(data)) return () => run.fail('custom', `${who} returned no object`);
  }
  const result = copyOf(takeBack(data));
  result[VERSION_KEY] = current;
  // The identity and the tag are not the migration's to keep track of.
  if (run.references && ID_KEY in raw) result[ID_KEY] = raw[ID_KEY];
  keepLevels(model, raw, result);
  const key = model.kind === 'family' ? model.key : model.tag?.key;
  if (key === undefined) return result;
  const [before, after] = [raw, result].map((it) =>
    rounded(getKey(it, findKey(it, key, model.caseInsensitive))),
  );
  if (after === undefined) {
    setKey(result, key, before);
    return result;
  }
  if (model.kind === 'family' || before === undefined || after === before) return result;
  const message = `a migration of ${model.name} changed the tag; only one that all subclasses share can`;
  return () => run.failAt(key, 'custom', message);
}

/** The version that the object names, unchecked. An instance and a patch are current by default. */
export function sentVersion(model: Versioned, raw: Plain, run: Run): unknown {
  const given = raw[findKey(raw, VERSION_KEY, model.caseInsensitive)];
  if (given !== undefined) return rounded(model.coerce ? coerceNumber(given) : given);
  const isCurrent = raw instanceof (model.class as Constructor) || patchRuns.has(run);
  return isCurrent ? model.version?.current : undefined;
}

function inCurrentVersion(model: Versioned, version: VersionModel, raw: Plain, run: Run): Outcome {
  const named = sentVersion(model, raw, run);
  const sent = named === undefined ? 1 : named;
  if (typeof sent !== 'number' || !Number.isInteger(sent) || sent < 1) {
    return () =>
      run.failAt(VERSION_KEY, 'type', 'expected a version, which is a whole number above 0');
  }
  if (sent > version.current) {
    const message = `version ${sent} is newer than ${version.current}, the newest known`;
    return () => run.failAt(VERSION_KEY, 'value', message);
  }
  if (sent === version.current) return raw;
  if (isUnexpectedReference(model, raw)) return () => unexpectedReference(run);
  // A copy would lack what a row keeps behind getters, and defaults would take its place.
  if (!isPlain(raw)) return () => run.mismatch(`plain data to migrate from version ${sent}`, raw);
  const memos = run.references?.migrated;
  if (!memos) return migrate(model, raw, sent, run);
  const memo = cached(memos, version.migrations, () => new Map());
  return cached(memo, raw, () => migrate(model, raw, sent, run)) as Outcome;
}

/** The object in the current version: itself, or a migrated copy. */
export function migrated(model: Versioned, raw: Plain, run: Run): Plain | Fail {
  const { version } = model;
  if (!version || raw[VERSION_KEY] === version.current) return raw;
  const outcome = inCurrentVersion(model, version, raw, run);
  if (typeof outcome !== 'function') return outcome;
  // The search for an `$id` leaves a fault for reading to report, at its place.
  return run.references?.indexing ? FAIL : outcome();
}

/** Lets `body` see the current version only. */
export function withVersion(model: Versioned, body: Step): Step {
  if (!model.version) return body;
  return (raw, run, depth) => {
    const data = isObject(raw) && depth < run.maxDepth ? migrated(model, raw, run) : raw;
    if (data === FAIL) return FAIL;
    if (data === raw) return body(raw, run, depth);
    // A migration may hand out containers of its own, such as a shared default.
    const { shares, owns } = run;
    run.shares = run.owns = false;
    const result = body(data, run, depth);
    run.shares = shares;
    run.owns = owns;
    return result;
  };
}
