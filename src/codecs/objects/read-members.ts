import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import { looseKey, suggest } from '../../errors/nearest-key';
import { getMember, setMember } from '../../model/member-model';
import { construct } from '../../model/sample';
import { labelOf } from '../../model/traits';
import type { FamilyModel, MemberModel, ObjectModel } from '../../model/type-model';
import {
  type Plain,
  describe,
  foldKey,
  getKey,
  isBuiltinKey,
  isObject,
  setKey,
} from '../../model/values';
import type { Linker, Step } from '../codec';
import { type Draft, FAIL, type Fail, type Run } from '../run';

// The parts of reading an object that both engines share, and the plain loop made of them.

export type Failed = Draft[] | undefined;

export function notAnObject(model: ObjectModel | FamilyModel, value: unknown, run: Run): Fail {
  const hint = Array.isArray(value) && model.name ? `; the type of a list is [${model.name}]` : '';
  return run.mismatch(model.label, value, hint);
}

/** The object that members are read into: the instance, or its creator's argument. */
export function begin(model: ObjectModel, run: Run): object {
  const type = model.class;
  if (!type || model.creator) return {};
  const instance: object = model.constructs ? construct(type) : Object.create(type.prototype);
  const entry = run.references?.current;
  if (entry) entry.result = instance;
  return instance;
}

export function peekMember(member: MemberModel, target: object): unknown {
  try {
    return getMember(member, target);
  } catch {
    // A getter may fail until its setter has run. Then it has no value yet.
    return undefined;
  }
}

export function store(
  model: ObjectModel,
  member: MemberModel,
  target: object,
  value: unknown,
  run: Run,
  failed: Failed,
): Failed {
  try {
    setMember(member, target, value);
    return failed;
  } catch (error) {
    return storeFailed(model, member, target, value, error, run, failed);
  }
}

export function storeFailed(
  model: ObjectModel,
  member: MemberModel,
  target: object,
  value: unknown,
  error: unknown,
  run: Run,
  failed: Failed,
): Failed {
  if (!Object.isExtensible(target) && error instanceof TypeError) {
    throw new DefinitionError(
      `${model.name} is frozen before ${member.name} can be set. Mark a static method with @JsonCreator`,
      { cause: error },
    );
  }
  run.threw('the setter', error, value);
  return run.collect(failed, member.key);
}

/** The undeclared keys by their loose form. Listed once, however many members are missing. */
function strayKeys(model: ObjectModel, raw: Plain, run: Run): Map<string, string> {
  return run.once(model.spellings, raw, () => {
    const keys = Object.keys(raw).filter((key) => !model.spellings.has(key));
    return new Map(keys.reverse().map((key) => [looseKey(key), key]));
  });
}

/** A required member's key is not there: the default stands, a skipped value returns, or it is an issue. */
export function absent(
  model: ObjectModel,
  member: MemberModel,
  raw: Plain,
  target: object,
  run: Run,
  failed: Failed,
): Failed {
  if (peekMember(member, target) !== undefined) return failed;
  if (member.whenAbsent) return store(model, member, target, member.whenAbsent(), run, failed);
  if (member.optional) return failed;
  const similar = run.halted ? undefined : strayKeys(model, raw, run).get(looseKey(member.key));
  const hint = similar === undefined ? '' : `, but there is ${quote(similar)}`;
  run.fail('missing', `expected ${labelOf(member.type)}; the key is missing${hint}`);
  return run.collect(failed, member.key);
}

/** The keys that the class does not declare, with their values. */
export function undeclared({ reservedKeys, caseInsensitive }: ObjectModel, raw: Plain): Plain {
  const rest = {};
  for (const key of Object.keys(raw)) {
    if (raw[key] !== undefined && !reservedKeys.has(foldKey(key, caseInsensitive)))
      setKey(rest, key, raw[key]);
  }
  return rest;
}

export function refuseUnknownKeys(
  model: ObjectModel,
  raw: Plain,
  run: Run,
  failed: Failed,
): Failed {
  for (const key of Object.keys(raw)) {
    if (run.halted && failed) break;
    if (model.spellings.has(foldKey(key, model.caseInsensitive)) || raw[key] === undefined)
      continue;
    const unused = model.members.filter((it) => it.reads && getKey(raw, it.key) === undefined);
    const hint = suggest(
      key,
      unused.map((it) => it.key),
    );
    run.fail('unknown_key', `the key is unknown${hint}`);
    failed = run.collect(failed, key);
  }
  return failed;
}

export type RestReader = (
  raw: Plain,
  target: object,
  run: Run,
  depth: number,
  failed: Failed,
) => Failed;

/** Deals with undeclared keys. Undefined where they are ignored. */
export function restReader(model: ObjectModel, link: Linker): RestReader | undefined {
  const { extra } = model;
  if (extra?.reads) {
    const read = link.step(extra.type);
    return (raw, target, run, depth, failed) => {
      const sent = undeclared(model, raw);
      // A partial holds only what was sent.
      if (extra.optional && !Object.keys(sent).length) return failed;
      const rest = read(sent, run, depth);
      return rest === FAIL ? run.collect(failed) : store(model, extra, target, rest, run, failed);
    };
  }
  // A class that writes extra keys must be able to read its own output.
  if (!model.rejectsUnknownKeys || extra) return undefined;
  return (raw, _, run, __, failed) => refuseUnknownKeys(model, raw, run, failed);
}

export function runHooks({ hooks }: ObjectModel, instance: object, run: Run): unknown {
  try {
    for (const hook of hooks) hook(instance);
    return instance;
  } catch (error) {
    return run.threw('a @JsonComplete method', error, instance);
  }
}

/** Runs the creator and the hooks on an object that has no issue. */
export function finish(model: ObjectModel, target: object, run: Run): unknown {
  let instance = target;
  if (model.creator) {
    try {
      instance = model.creator(target) as object;
    } catch (error) {
      return run.threw(`the creator of ${model.name}`, error, target);
    }
    if (!(model.class && instance instanceof model.class)) {
      throw new DefinitionError(
        `The @JsonCreator of ${model.name} must return an instance of it, not ${describe(instance)}`,
      );
    }
  }
  if (!model.hooks.length || run.references?.defers(() => runHooks(model, instance, run)))
    return instance;
  return runHooks(model, instance, run);
}

export function readByLoop(model: ObjectModel, link: Linker): Step {
  const members = model.members.filter((it) => it.reads);
  const steps = members.map((it) => link.step(it.type));
  const builtin = members.map((it) => isBuiltinKey(it.key));
  const rest = restReader(model, link);
  return (raw, run, depth) => {
    if (!isObject(raw)) return notAnObject(model, raw, run);
    if (depth >= run.maxDepth) return run.tooDeep();
    const target = begin(model, run);
    let failed: Failed;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const sent = builtin[index] ? getKey(raw, member.key) : raw[member.key];
      if (sent === undefined) {
        if (needsKey(member)) failed = absent(model, member, raw, target, run, failed);
        continue;
      }
      const value = steps[index](sent, run, depth + 1);
      failed =
        value === FAIL
          ? run.collect(failed, member.key)
          : store(model, member, target, value, run, failed);
    }
    if (rest) failed = rest(raw, target, run, depth, failed);
    return failed ? run.failWith(failed) : finish(model, target, run);
  };
}

/** Whether anything is to be done when the member's key is absent. */
export function needsKey(member: MemberModel): boolean {
  return !member.optional || member.whenAbsent !== undefined;
}
