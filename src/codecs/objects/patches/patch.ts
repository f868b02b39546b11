import { DefinitionError } from '../../../errors/errors';
import type { Segment } from '../../../errors/issue';
import {
  ID_KEY,
  type MemberModel,
  type ObjectModel,
  type TypeModel,
} from '../../../model/type-model';
import { type Plain, describe, getKey, isObject, isPlain } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { asPatch } from '../../empty-list';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { type Change, commit } from './changes';
import { hasEnvelope } from '../tags/envelopes/envelope';
import { patchContent } from '../tags/envelopes/patch-content';
import { withFirstTags } from '../tags/levels/first-tags';
import { patchingParentTags } from '../tags/parent-keys/layers';
import { refuseOtherTag, variantFinder } from '../tags/variants';
import { store } from '../members/member-access';
import { withMessages } from '../members/member-messages';
import { notAnObject, peekMember } from '../members/read-members';
import { beginRebuild, finishRebuild, isValueObject } from './rebuild';
import { isReference, readWithIdentity } from '../references/references';
import { mergeRest } from '../layouts/merge-rest';
import { withWireKeys } from '../layouts/read-layout';
import { levelsTo, wirePath } from '../../../model/members/wire-path';
import { refuseUnknownKeys, spoiled, undeclared } from '../members/undeclared-keys';
import { patchRuns, withVersion } from '../versions/versions';
import { PartialPatch } from './partial-patch';
import { isPartialInstance } from './partial-refusals';
import { patchTarget } from './patch-target';
import { isUnexpectedReference, unexpectedReference } from '../references/unexpected-reference';
import { digitsAfter, keepDigits } from '../../digits/kept-digits';
import { unlessAbsent } from '../skips/absent-values';
import { unwrapped } from '../../../model/relations';
import { relationAtRisk } from '../../foreign/patching';

/** `populate`: checks the whole input while it lists the changes, and only then makes them. */
export class Patch {
  readonly #changes: Change[] = [];

  constructor(
    private readonly writer: Linker,
    private readonly run: Run,
  ) {}

  /** Gives the instance, or `FAIL`. */
  apply(type: TypeModel, instance: object, input: unknown): unknown {
    const raw = asPatch(type, input);
    const model =
      instance && type.kind === 'family' ? variantFinder(type)(instance as Plain, this.run) : type;
    if (model?.kind !== 'object' || Object.isFrozen(instance)) {
      throw new DefinitionError(
        `populate needs an instance of a mapped class that is not frozen, got ${describe(instance)}`,
      );
    }
    if (isPartialInstance(input)) {
      return new PartialPatch(this.writer, this.run).apply(type, model, instance, input);
    }
    if (!isObject(raw) || (model.references && isReference(raw))) {
      return notAnObject(model, raw, this.run);
    }
    if (type.kind === 'family' && !patchTarget(type, instance, raw, this.writer, this.run).merges) {
      return refuseOtherTag(type, model, raw, this.run);
    }
    patchRuns.add(this.run);
    const envelope = type.kind === 'family' && hasEnvelope(type) ? type : undefined;
    const plan = (data: Plain, path: Segment[]): unknown =>
      this.#plan(model, instance, data, path, false);
    const isSound = patchContent({ type: model, envelope }, raw, this.run, plan) !== FAIL;
    return isSound && commit(this.#changes, this.run) ? instance : FAIL;
  }

  /** With `anew`, a value object gives a new one that has its members and the changes. */
  #plan(model: ObjectModel, current: object, sent: Plain, path: Segment[], anew: boolean): unknown {
    const { writer, run } = this;
    const { reader } = writer;
    // An instance's member names would be taken for keys, and those that differ would be ignored.
    if (!isPlain(sent)) {
      return run.mismatch(
        'a plain object',
        sent,
        '; a patch is plain data throughout, or an instance of PartialOf or DeepPartialOf',
      );
    }
    if (isUnexpectedReference(model, sent)) return unexpectedReference(run);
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
      let failed = spoiled(model, raw);
      // Only a `t.json()` makes use of these.
      const sentByName = model.members
        .filter((it) => it.reads && getKey(raw, it.key) !== undefined)
        .map((it) => [it.name, getKey(raw, it.key)] as const);
      const change = (member: MemberModel, value: unknown, step?: string): void => {
        if (value === FAIL) {
          failed = run.collect(failed, step);
        } else if (anew) {
          failed = store(model, member, target, value, run, failed);
        } else {
          this.#changes.push({ path, model, target, member, value });
        }
      };
      for (const member of model.members.filter((it) => it.reads)) {
        const value = asPatch(member.type, unlessAbsent(member, getKey(raw, member.key)));
        // The getter of a lazy relation starts a query.
        if (value === undefined && !anew) continue;
        const stored = peekMember(member, current);
        const risk = value !== undefined && relationAtRisk(member, current, stored, value);
        if (risk) {
          change(member, run.fail('value', risk), member.key);
          continue;
        }
        const held = value === undefined ? stored : unwrapped(stored);
        const inner = patchTarget(member.type, held, value, writer, run);
        let result = held;
        if (inner.merges) {
          // A getter that hands out copies would lose a change made to one of them.
          const isFixed =
            anew || isValueObject(inner.type, held) || peekMember(member, current) !== stored;
          result = patchContent(inner, value as Plain, run, (data, steps) =>
            this.#plan(
              inner.type,
              held as object,
              data,
              [...path, ...wirePath(member), ...steps],
              isFixed,
            ),
          );
        } else if (value !== undefined) {
          result = reader.step(inner.type)(value, run, depth + levelsTo(member));
        }
        const isMerged = inner.merges && result === held;
        const isDue = anew ? result !== undefined : value !== undefined && !isMerged;
        if (isDue) change(member, result, member.key);
      }
      const { extra } = model;
      if (extra?.reads) {
        const held = peekMember(extra, current) as Plain;
        const added = undeclared(model, raw);
        // First, because the result may be built in the input.
        const entries = Object.entries(added);
        const rest = reader.step(extra.type)(added, run, depth);
        if (rest === FAIL) {
          change(extra, FAIL);
        } else if (anew || Object.keys(rest as Plain).length) {
          const merged = mergeRest(model.layout, held, rest as Plain);
          keepDigits(merged, digitsAfter(held, entries, run));
          change(extra, merged);
        }
      } else if (model.rejectsUnknownKeys && !extra && !model.layout) {
        failed = refuseUnknownKeys(model, raw, run, failed);
      }
      if (failed) return run.failWith(failed);
      const digits = digitsAfter(current, sentByName, run);
      if (anew) return finishRebuild(model, target, current, digits, run);
      this.#changes.push({ path, model, target, digits });
      return target;
    };
    const keyed = withWireKeys(model, withMessages(model, withFirstTags(model, body)), true);
    const step = readWithIdentity(
      model,
      reader,
      withVersion(model, patchingParentTags(model, current, writer, keyed)),
    );
    return step(sent, run, path.length);
  }
}
