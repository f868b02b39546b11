import { DefinitionError } from '../../../errors/errors';
import type { Segment } from '../../../errors/issue';
import {
  type FamilyModel,
  ID_KEY,
  type MemberModel,
  type ObjectModel,
  type TypeModel,
  type UnionModel,
} from '../../../model/type-model';
import { type Plain, describe, getKey, isObject, isPlain } from '../../../model/values';
import { type Linker, NO, type Step } from '../../codec';
import { FAIL, type Failed } from '../../failure';
import type { Run } from '../../run';
import { affinity } from '../../unions/closest-branch';
import { type Change, commit } from './changes';
import { variantFinder } from '../tags/family';
import { store } from '../members/member-access';
import { notAnObject, peekMember } from '../members/read-members';
import { beginRebuild, finishRebuild } from './rebuild';
import { isReference, readWithIdentity } from '../references/references';
import { withSpellings } from '../members/spellings';
import { showTag, tagOfFallback, tagOfInput } from '../tags/tags';
import { refuseUnknownKeys, undeclared } from '../members/undeclared-keys';
import { patchRuns, withVersion } from '../versions/versions';

/** The class that the current value is of, unless the input has another tag. */
function keptVariant(family: FamilyModel, current: Plain, raw: Plain): ObjectModel | undefined {
  const variant = current instanceof family.class ? variantFinder(family)(current) : undefined;
  const sent = tagOfInput(family, raw);
  // One fallback class stands for many tags.
  const held = variant === family.fallback ? tagOfFallback(family, current) : undefined;
  return sent === undefined || sent === (held ?? variant?.tag?.value) ? variant : undefined;
}

/** `populate`: checks the whole input while it lists the changes, and only then makes them. */
export class Patch {
  readonly #changes: Change[] = [];

  constructor(
    private readonly reader: Linker,
    private readonly writer: Linker,
    private readonly run: Run,
  ) {}

  /** Gives the instance, or `FAIL`. */
  apply(type: TypeModel, instance: object, raw: unknown): unknown {
    const model =
      instance && type.kind === 'family' ? variantFinder(type)(instance as Plain) : type;
    if (model?.kind !== 'object' || Object.isFrozen(instance)) {
      throw new DefinitionError(
        `populate needs an instance of a mapped class that is not frozen, got ${describe(instance)}`,
      );
    }
    if (!isObject(raw) || (model.references && isReference(raw))) {
      return notAnObject(model, raw, this.run);
    }
    if (type.kind === 'family' && !this.#mergesInto(type, instance, raw)) {
      const tag = tagOfInput(type, raw);
      return this.run.failAt(
        type.key,
        'value',
        `expected the tag that this ${model.name} has, got ${showTag(tag)}`,
      );
    }
    patchRuns.add(this.run);
    const isSound = this.#plan(model, instance, raw, [], false) !== FAIL;
    return isSound && commit(this.#changes, this.run) ? instance : FAIL;
  }

  /** The class to merge as, or undefined where the input replaces the current value. */
  #mergesInto(type: TypeModel, current: unknown, raw: unknown): ObjectModel | undefined {
    if (!isObject(current) || !isObject(raw)) return undefined;
    if (this.run.references && isReference(raw)) return undefined;
    switch (type.kind) {
      case 'object':
        return !type.class || current instanceof type.class ? type : undefined;
      case 'family':
        return keptVariant(type, current, raw);
      case 'union': {
        const branch = this.#keptBranch(type, current, raw);
        return branch && this.#mergesInto(branch, current, raw);
      }
      case 'nullable':
      case 'optional':
      case 'lazy':
        return this.#mergesInto(type.inner, current, raw);
      default:
        // A converter or a refinement must see a whole value.
        return undefined;
    }
  }

  /** The branch that the current value is of, unless the input points to another. */
  #keptBranch({ branches }: UnionModel, current: Plain, raw: Plain): TypeModel | undefined {
    const { reader, writer, run } = this;
    const scores = branches.map((it) =>
      writer.fit(it)(current, run, 0) === NO ? -1 : affinity(it, writer)(current, run),
    );
    const own = branches[scores.indexOf(Math.max(0, ...scores))];
    const score = (it: TypeModel): number => affinity(it, reader)(raw, run);
    if (!own || score(own) < 0) return undefined;
    const isCloser = (it: TypeModel): boolean =>
      score(it) > score(own) && reader.fit(it)(raw, run, 0) !== NO;
    return branches.some(isCloser) ? undefined : own;
  }

  /** With `anew`, a value object gives a new one that has its members and the changes. */
  #plan(model: ObjectModel, current: object, sent: Plain, path: Segment[], anew: boolean): unknown {
    const { reader, run } = this;
    // An instance's member names would be taken for keys, and those that differ would be ignored.
    if (!isPlain(sent)) {
      return run.mismatch('a plain object', sent, '; copy its members with Object.assign');
    }
    // A `$ref` has had it read as a new object, which lacks all that the patch leaves out.
    const entry = run.references?.byId.get(sent[ID_KEY]);
    if (entry?.raw === sent && entry.order) {
      return run.failAt(ID_KEY, 'value', 'in a patch, an id must come before its references');
    }
    const body: Step = (given, _, depth) => {
      if (depth >= run.maxDepth) return run.tooDeep();
      const raw = given as Plain;
      const target = anew ? beginRebuild(model, current, run) : current;
      if (!anew && model.references && run.references?.current) {
        run.references.current.result = current;
      }
      let failed: Failed;
      const change = (member: MemberModel, value: unknown, step?: string): void => {
        if (value === FAIL) failed = run.collect(failed, step);
        else if (anew) failed = store(model, member, target, value, run, failed);
        else this.#changes.push({ path: [...path, member.key], model, target, member, value });
      };
      for (const member of model.members.filter((it) => it.reads)) {
        const held = peekMember(member, current);
        const value = getKey(raw, member.key);
        const inner = this.#mergesInto(member.type, held, value);
        let result = held;
        if (inner) {
          // A getter that hands out copies would lose a change made to one of them.
          const isValueObject =
            anew ||
            Boolean(inner.creator) ||
            Object.isFrozen(held) ||
            peekMember(member, current) !== held;
          result = this.#plan(
            inner,
            held as object,
            value as Plain,
            [...path, member.key],
            isValueObject,
          );
        } else if (value !== undefined) {
          result = reader.step(member.type)(value, run, depth + 1);
        }
        const isMerged = inner && result === held;
        const isDue = anew ? result !== undefined : value !== undefined && !isMerged;
        if (isDue) change(member, result, member.key);
      }
      const { extra } = model;
      if (extra?.reads) {
        const rest = reader.step(extra.type)(undeclared(model, raw), run, depth);
        if (rest === FAIL) {
          change(extra, FAIL);
        } else if (anew || Object.keys(rest as Plain).length) {
          change(extra, { ...(peekMember(extra, current) as Plain), ...(rest as Plain) });
        }
      } else if (model.rejectsUnknownKeys && !extra) {
        failed = refuseUnknownKeys(model, raw, run, failed);
      }
      if (failed) return run.failWith(failed);
      if (anew) return finishRebuild(model, target, current, run);
      this.#changes.push({ path, model, target });
      return target;
    };
    const step = readWithIdentity(model, reader, withVersion(model, withSpellings(model, body)));
    return step(sent, run, path.length);
  }
}
