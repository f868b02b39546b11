import { DefinitionError } from '../../errors/errors';
import { type Segment, quote } from '../../errors/issue';
import { setMember } from '../../model/member-model';
import type { MemberModel, ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, describe, getKey, isObject } from '../../model/values';
import { type Linker, NO, type Step } from '../codec';
import { FAIL, type Run } from '../run';
import { affinity } from './affinity';
import { variantFinder } from './family';
import {
  type Failed,
  notAnObject,
  peekMember,
  refuseUnknownKeys,
  runHooks,
  store,
  undeclared,
} from './read-members';
import { beginRebuild, finishRebuild } from './rebuild';
import { isReference, readWithIdentity } from './references';
import { withSpellings } from './spellings';
import { isTag, tagOfFallback, tagOfInput } from './tags';
import { patchRuns, withVersion } from './versions';

/** One change to an existing object: an assignment, or with no member the call of its hooks. */
interface Change {
  readonly path: readonly Segment[];
  readonly model: ObjectModel;
  readonly target: object;
  readonly member?: MemberModel;
  readonly value?: unknown;
}

/** Gives the function that puts an object's own fields back as they are now. */
function snapshot(target: object): () => void {
  const fields = Object.getOwnPropertyDescriptors(target);
  return () => {
    for (const name of Object.keys(target))
      if (!Object.hasOwn(fields, name)) Reflect.deleteProperty(target, name);
    for (const [name, field] of Object.entries(fields)) Reflect.defineProperty(target, name, field);
  };
}

/** `populate`: checks the whole input while it lists the changes, and only then makes them. */
export class Patch {
  private readonly changes: Change[] = [];

  constructor(
    private readonly reader: Linker,
    private readonly writer: Linker,
    private readonly run: Run,
  ) {}

  /** Gives the instance, or `FAIL`. */
  apply(type: TypeModel, instance: object, raw: unknown): unknown {
    const model = type.kind === 'family' ? variantFinder(type)(instance as Plain) : type;
    if (model?.kind !== 'object' || Object.isFrozen(instance)) {
      throw new DefinitionError('populate needs an instance of a mapped class that is not frozen');
    }
    if (!isObject(raw) || (model.references && isReference(raw)))
      return notAnObject(model, raw, this.run);
    if (type.kind === 'family' && !this.mergesInto(type, instance, raw)) {
      const tag = tagOfInput(type, raw);
      return this.run.failAt(
        type.key,
        'value',
        `expected the tag that this ${model.name} has, got ${isTag(tag) ? quote(tag) : describe(tag)}`,
      );
    }
    patchRuns.add(this.run);
    return this.plan(model, instance, raw, [], false) === FAIL ? FAIL : this.commit(instance);
  }

  /** The class to merge as, or undefined where the input replaces the current value. */
  private mergesInto(type: TypeModel, current: unknown, raw: unknown): ObjectModel | undefined {
    const { reader, writer, run } = this;
    if (!isObject(current) || !isObject(raw) || (run.references && isReference(raw)))
      return undefined;
    switch (type.kind) {
      case 'object':
        return !type.class || current instanceof type.class ? type : undefined;
      case 'family': {
        const variant = current instanceof type.class ? variantFinder(type)(current) : undefined;
        const tag = tagOfInput(type, raw);
        // One fallback class stands for many tags.
        const own =
          (variant === type.fallback ? tagOfFallback(type, current) : undefined) ??
          variant?.tag?.value;
        return tag === undefined || tag === own ? variant : undefined;
      }
      case 'union': {
        const scores = type.branches.map((it) =>
          writer.fit(it)(current, run, 0) === NO ? -1 : affinity(it, writer)(current, run),
        );
        const own = type.branches[scores.indexOf(Math.max(0, ...scores))];
        if (!own || affinity(own, reader)(raw, run) < 0) return undefined;
        const score = (it: TypeModel): number => affinity(it, reader)(raw, run);
        const isAnother = type.branches.some(
          (it) => score(it) > score(own) && reader.fit(it)(raw, run, 0) !== NO,
        );
        return isAnother ? undefined : this.mergesInto(own, current, raw);
      }
      default:
        // A converter or a refinement must see a whole value.
        return /^(nullable|optional|lazy)$/.test(type.kind) && 'inner' in type
          ? this.mergesInto(type.inner, current, raw)
          : undefined;
    }
  }

  /** With `anew`, a value object gives a new one that has its members and the changes. */
  private plan(
    model: ObjectModel,
    current: object,
    sent: Plain,
    path: Segment[],
    anew: boolean,
  ): unknown {
    const { reader, run, changes } = this;
    const body: Step = (given, _, depth) => {
      if (depth >= run.maxDepth) return run.tooDeep();
      const raw = given as Plain;
      const target = anew ? beginRebuild(model, current, run) : current;
      if (!anew && model.references && run.references?.current)
        run.references.current.result = current;
      let failed: Failed;
      const change = (member: MemberModel, value: unknown, step?: string): void => {
        if (value === FAIL) failed = run.collect(failed, step);
        else if (anew) failed = store(model, member, target, value, run, failed);
        else changes.push({ path: [...path, member.key], model, target, member, value });
      };
      for (const member of model.members.filter((it) => it.reads)) {
        const held = peekMember(member, current);
        const value = getKey(raw, member.key);
        const inner = this.mergesInto(member.type, held, value);
        let result = held;
        if (inner) {
          // A getter that hands out copies would lose a change made to one of them.
          const isValueObject =
            anew ||
            Boolean(inner.creator) ||
            Object.isFrozen(held) ||
            peekMember(member, current) !== held;
          result = this.plan(
            inner,
            held as object,
            value as Plain,
            [...path, member.key],
            isValueObject,
          );
        } else if (value !== undefined) result = reader.step(member.type)(value, run, depth + 1);
        if (anew ? result !== undefined : value !== undefined && !(inner && result === held))
          change(member, result, member.key);
      }
      const { extra } = model;
      if (extra?.reads) {
        const rest = reader.step(extra.type)(undeclared(model, raw), run, depth);
        if (rest === FAIL) change(extra, FAIL);
        else if (anew || Object.keys(rest as Plain).length)
          change(extra, { ...(peekMember(extra, current) as Plain), ...(rest as Plain) });
      } else if (model.rejectsUnknownKeys && !extra)
        failed = refuseUnknownKeys(model, raw, run, failed);
      if (failed) return run.failWith(failed);
      if (anew) return finishRebuild(model, target, current, run);
      changes.push({ path, model, target });
      return target;
    };
    const step = readWithIdentity(model, reader, withVersion(model, withSpellings(model, body)));
    return step(sent, run, path.length);
  }

  /** Assigns, then calls the hooks. If a setter or a hook throws, all is taken back. */
  private commit(instance: object): unknown {
    const { run, changes } = this;
    const undo: (() => void)[] = [];
    for (const change of [
      ...changes.filter((it) => it.member),
      ...changes.filter((it) => !it.member),
    ]) {
      if (this.make(change, undo) === FAIL) {
        for (const step of [...change.path].reverse()) run.under(step);
        for (const restore of undo.reverse()) restore();
        return FAIL;
      }
    }
    return instance;
  }

  private make({ model, target, member, value }: Change, undo: (() => void)[]): unknown {
    if (!member) {
      if (model.hooks.length) undo.push(snapshot(target));
      return runHooks(model, target, this.run);
    }
    const before = peekMember(member, target);
    const existed = member.access || member.name in target;
    try {
      setMember(member, target, value);
    } catch (error) {
      return this.run.threw('the setter', error, value);
    }
    return undo.push(() => {
      try {
        if (existed) setMember(member, target, before);
        else Reflect.deleteProperty(target, member.name);
      } catch {
        // A setter that refuses its own earlier value leaves nothing else to try.
      }
    });
  }
}
