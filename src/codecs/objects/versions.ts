import {
  type FamilyModel,
  ID_KEY,
  type ObjectModel,
  VERSION_KEY,
  type VersionModel,
} from '../../model/type-model';
import { type Plain, isObject, isPlain, setKey } from '../../model/values';
import { ExactNumber, rounded } from '../../text/exact-number';
import type { Step } from '../codec';
import { type Draft, FAIL, type Fail, type Run } from '../run';
import { coerceNumber } from '../scalars/number';

type Versioned = ObjectModel | FamilyModel;

/** A deep copy of plain data, with each leaf passed through `leaf`. `twin` is walked alongside. */
function mapLeaves(
  data: unknown,
  leaf: (value: unknown, twin: unknown) => unknown,
  twin?: unknown,
): unknown {
  const child = (value: unknown, key: string | number): unknown =>
    mapLeaves(value, leaf, (twin as Plain | undefined)?.[key]);
  if (Array.isArray(data)) return data.map(child);
  if (!isPlain(data)) return leaf(data, twin);
  const copy = {};
  for (const key of Object.keys(data)) setKey(copy, key, child(data[key], key));
  return copy;
}

function migrate(
  { current, migrations }: VersionModel,
  raw: Plain,
  from: number,
  run: Run,
): Plain | Fail {
  // A migration sees ordinary numbers. Those that it leaves alone or moves get their exact text back.
  const texts = new Map<unknown, unknown>();
  let exact = false;
  let data = mapLeaves({ ...raw }, (value) => {
    const number = rounded(value);
    if (value instanceof Date) return new Date(value);
    if (typeof number !== 'number') return value;
    const same =
      !texts.has(number) || (texts.get(number) as ExactNumber).text === (value as ExactNumber).text;
    texts.set(number, same ? value : number);
    exact ||= value instanceof ExactNumber;
    return number;
  });
  delete (data as Plain)[VERSION_KEY];
  for (let version = from; version < current; version++) {
    const migration = migrations[version];
    if (!migration)
      return run.failAt(VERSION_KEY, 'value', `there is no migration from version ${version}`);
    try {
      data = migration(data as Plain);
    } catch (error) {
      return run.threw(`the migration from version ${version}`, error, raw);
    }
    if (!isObject(data))
      return run.fail('custom', `the migration from version ${version} returned no object`);
  }
  if (exact)
    data = mapLeaves(
      data,
      (value, was) => (rounded(was) === value ? was : (texts.get(value) ?? value)),
      raw,
    );
  // The identity is not the migration's to keep track of.
  const identity = run.references && ID_KEY in raw ? { [ID_KEY]: raw[ID_KEY] } : {};
  return { ...(data as Plain), ...identity, [VERSION_KEY]: current };
}

/** The object in the current version: itself, or a migrated copy. */
export function migrated({ version, coerce }: Versioned, raw: Plain, run: Run): Plain | Fail {
  if (!version || raw[VERSION_KEY] === version.current) return raw;
  const sent =
    raw[VERSION_KEY] === undefined
      ? 1
      : rounded(coerce ? coerceNumber(raw[VERSION_KEY]) : raw[VERSION_KEY]);
  if (!Number.isInteger(sent) || (sent as number) < 1) {
    return run.failAt(VERSION_KEY, 'type', 'expected a version, which is a whole number above 0');
  }
  if ((sent as number) > version.current) {
    return run.failAt(
      VERSION_KEY,
      'value',
      `version ${sent} is newer than ${version.current}, the newest known`,
    );
  }
  if (!run.references) return migrate(version, raw, sent as number, run);
  // The search for an `$id` comes by here too, and a migration must run only once.
  const outcome = run.once(version.migrations, raw, () => {
    const data = migrate(version, raw, sent as number, run);
    return data === FAIL ? (run.pending as Draft[]) : data;
  });
  return Array.isArray(outcome) ? run.failWith(outcome) : outcome;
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
