import type { Segment } from '../../../errors/issue';
import { setMember } from '../../../model/members/member-model';
import { stepsTo } from '../../../model/members/wire-path';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import { type Draft, FAIL } from '../../failure';
import type { Run } from '../../run';
import { runHooks } from '../members/construction';
import { offerMessage } from '../members/member-messages';
import { peekMember } from '../members/read-members';
import { type Digits, digitsOf, keepDigits } from '../../digits/kept-digits';

/** One change to an existing object: an assignment, or with no member the call of its hooks. */
export interface Change {
  /** To the object. */
  readonly path: readonly Segment[];
  readonly model: ObjectModel;
  readonly target: object;
  readonly member?: MemberModel;
  readonly value?: unknown;
  /** With no member: the digits that the object keeps from now on. */
  readonly digits?: Digits;
}

type Undo = () => void;

/** Assigns, then calls the hooks. False if a setter or a hook failed, and then all is taken back. */
export function commit(changes: readonly Change[], run: Run): boolean {
  const ordered = [...changes.filter((it) => it.member), ...changes.filter((it) => !it.member)];
  const undo: Undo[] = [];
  try {
    const failed = ordered.find((change) => make(change, undo, run) === FAIL);
    if (failed) run.underPath(failed.path);
    else undo.length = 0;
    return !failed;
  } finally {
    for (const restore of undo.reverse()) restore();
  }
}

function make({ model, target, member, value, digits }: Change, undo: Undo[], run: Run): unknown {
  if (!member) {
    const kept = digitsOf(target);
    undo.push(() => keepDigits(target, kept));
    keepDigits(target, digits);
    if (model.hooks.length) undo.push(snapshot(target));
    return runHooks(model, target, run);
  }
  const before = peekMember(member, target);
  const existed = member.access || member.name in target;
  try {
    setMember(member, target, value);
  } catch (error) {
    run.threw('the setter', error, value, model, target);
    offerMessage(member, run.pending as Draft[], []);
    return run.underPath(stepsTo(model, member));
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

/** Gives the function that puts an object's own fields back as they are now. */
function snapshot(target: object): Undo {
  const fields = Object.getOwnPropertyDescriptors(target);
  return () => {
    for (const name of Object.keys(target)) {
      if (!Object.hasOwn(fields, name)) Reflect.deleteProperty(target, name);
    }
    for (const [name, field] of Object.entries(fields)) Reflect.defineProperty(target, name, field);
  };
}
