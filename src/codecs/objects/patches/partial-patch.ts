import type { Segment } from '../../../errors/issue';
import { contentPath, stepsTo } from '../../../model/members/wire-path';
import { objectIn } from '../../../model/partials/deep-partial';
import { unwrapped } from '../../../model/relations';
import { classesOf, reachableFrom } from '../../../model/traits';
import type { MemberModel, ObjectModel, TypeModel } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Linker } from '../../codec';
import { digitsOf, keepDigits } from '../../digits/kept-digits';
import { type Draft, FAIL } from '../../failure';
import { relationAtRisk } from '../../foreign/patching';
import { Run } from '../../run';
import { liftingIssues } from '../layouts/flattened';
import { mergeRest } from '../layouts/merge-rest';
import { pathRestorer } from '../layouts/read-layout';
import { begin, finish } from '../members/construction';
import { store } from '../members/member-access';
import { withMessages } from '../members/member-messages';
import { absent, peekMember } from '../members/read-members';
import { unlessAbsent } from '../skips/absent-values';
import { type Change, commit } from './changes';
import { classOf, refuseOtherTags, refuseStrangers } from './partial-refusals';
import { beginRebuild, finishRebuild, isValueObject } from './rebuild';

/** Whether the object that a patch reaches is changed, replaced by a changed copy, or not there yet. */
type Mode = 'change' | 'rebuild' | 'create';

/**
 * `populate` with an instance of a partial. Its values are already read, and a second trip by way of
 * JSON would lose those that are skipped or never written. So they are taken as they are, by name.
 */
export class PartialPatch {
  readonly #changes: Change[] = [];
  /** What each object of the patch went into, since under `references` it may be met again. */
  readonly #reached = new Map<object, { current: unknown; result: unknown }>();

  constructor(
    private readonly writer: Linker,
    private readonly run: Run,
  ) {}

  /** Gives the instance, or `FAIL`. */
  apply(type: TypeModel, model: ObjectModel, instance: object, partial: Plain): unknown {
    const isSound = this.#planIn(type, model, instance, partial, [], 'change') !== FAIL;
    return isSound && commit(this.#changes, this.run) ? instance : FAIL;
  }

  /** Plans for an object where `slot` is due, which may put an envelope around it. */
  #planIn(
    slot: TypeModel,
    model: ObjectModel,
    current: unknown,
    sent: Plain,
    path: Segment[],
    mode: Mode,
  ): unknown {
    const steps = slot.kind === 'family' ? contentPath(slot, model) : [];
    const result = this.#plan(model, current, sent, [...path, ...steps], mode);
    return result === FAIL ? this.run.underPath(steps) : result;
  }

  #plan(model: ObjectModel, current: unknown, sent: Plain, path: Segment[], mode: Mode): unknown {
    const { run } = this;
    const known = this.#reached.get(sent);
    if (known && known.current === current) return known.result;
    if (path.length >= run.maxDepth) return run.tooDeep();
    const old = (mode === 'create' ? {} : current) as object;
    const target =
      mode === 'change'
        ? old
        : mode === 'create'
          ? begin(model, run)
          : beginRebuild(model, old, run);
    const entry = { current, result: target as unknown };
    if (mode === 'change' || !model.creator) this.#reached.set(sent, entry);
    const digits = new Map(digitsOf(old));

    const body = (): unknown => {
      let failed = refuseStrangers(model, sent, run);
      if (mode !== 'create') failed = refuseOtherTags(model, old, sent, run, failed);
      for (const member of model.members.concat(model.extra ?? []).filter((it) => it.reads)) {
        const given = unlessAbsent(member, peekMember(member, sent));
        // The getter of a lazy relation starts a query.
        if (given === undefined && mode === 'change') continue;
        const stored = peekMember(member, old);
        const risk = given !== undefined && relationAtRisk(member, old, stored, given);
        const held = given === undefined || risk ? stored : unwrapped(stored);
        const steps = stepsTo(model, member);
        let value = held;
        if (risk) {
          value = run.fail('value', risk);
        } else if (given !== undefined) {
          const isFixed = mode !== 'change' || peekMember(member, old) !== stored;
          value =
            member === model.extra
              ? this.#withExtra(model, member, held, given)
              : this.#valueFor(member.type, held, given, [...path, ...steps], isFixed);
          const text = digitsOf(sent)?.get(member.name);
          if (text) digits.set(member.name, text);
          else digits.delete(member.name);
        }
        if (value === FAIL) {
          failed = run.collect(failed, member === model.extra ? undefined : member.key);
        } else if (value === undefined) {
          if (mode !== 'create' || member === model.extra) continue;
          failed = absent(model, member, {}, target, run, failed);
        } else if (mode !== 'change') {
          failed = store(model, member, target, value, run, failed);
        } else if (value !== held || !isObject(held)) {
          this.#changes.push({ path, model, target, member, value });
        }
      }
      return failed ? run.failWith(failed) : target;
    };
    if (liftingIssues(model, withMessages(model, body))(sent, run, path.length) === FAIL) {
      (run.pending as Draft[]).forEach(pathRestorer(model));
      return FAIL;
    }
    if (mode === 'change') this.#changes.push({ path, model, target, digits });
    else if (mode === 'rebuild') entry.result = finishRebuild(model, target, old, digits, run);
    else if ((entry.result = finish(model, target, run)) !== FAIL) keepDigits(entry.result, digits);
    return entry.result;
  }

  /** With `isFixed`, the object that the member holds must not be changed in place. */
  #valueFor(
    type: TypeModel,
    held: unknown,
    given: unknown,
    path: Segment[],
    isFixed: boolean,
  ): unknown {
    const slot = isObject(given) ? objectIn(type) : undefined;
    if (!slot) return this.#checked(type, given, path.length);
    const sent = given as Plain;
    const isWhole = !!slot.class && sent instanceof slot.class;
    // An instance of another subclass has members that the present one cannot take.
    const merges =
      isObject(held) &&
      (isWhole ? classOf(held) === classOf(sent) : !slot.class || held instanceof slot.class);
    if (isWhole && !merges) return sent;
    const model =
      slot.kind === 'object'
        ? slot
        : merges &&
          classesOf(slot).find((it) => it.class === classOf(held) && it !== slot.fallback);
    if (!model) return isWhole ? sent : this.run.mismatch(`an instance of ${slot.name}`, sent);
    const mode = !merges ? 'create' : isFixed || isValueObject(model, held) ? 'rebuild' : 'change';
    return this.#planIn(slot, model, held, sent, path, mode);
  }

  #withExtra(model: ObjectModel, { type }: MemberModel, held: unknown, given: unknown): unknown {
    if (this.#checked(type, given, 0) === FAIL) return FAIL;
    const merged = mergeRest(model.layout, held as Plain, given as Plain);
    const kept = [...(digitsOf(held) ?? [])].filter(
      ([key]) => !Object.hasOwn(given as Plain, key as string),
    );
    keepDigits(merged, new Map([...kept, ...(digitsOf(given) ?? [])]));
    return merged;
  }

  /** The program may have filled the partial itself, or read it by looser rules than the target's. */
  #checked(type: TypeModel, value: unknown, depth: number): unknown {
    const { writer, run } = this;
    // Classes and converters need not read what they write, so only their shape is looked at.
    const isSymmetric = !reachableFrom(type).some((it) =>
      ['object', 'family', 'custom', 'preprocess', 'any'].includes(it.kind),
    );
    const writing = new Run(run.maxDepth, 1, true, false);
    if (!isSymmetric && writer.fit(type)(value, writing, depth).fits) return value;
    const wire = writer.step(type)(value, writing, depth);
    run.tooDeepAt ??= writing.tooDeepAt;
    if (wire === FAIL) return run.failWith(writing.pending as Draft[]);
    return isSymmetric && writer.reader.step(type)(wire, run, depth) === FAIL ? FAIL : value;
  }
}
