import ts from 'typescript';
import { outcomeOf } from '../evaluation/calls';
import { type Value, constant, objectOf } from '../evaluation/values';
import { mayBeOn } from '../reading/application';
import type { Member } from '../reading/members';
import type { Check } from '../reading/rules';
import { letsThrough, usesArguments } from './checks';
import { isKindCheck } from './constraints';
import { needsValue, type Subject } from './messages';
import type { Pen } from './pen';

type Nothing = null | undefined;

/** When a member's checks hold, and where each can run. */
export interface Conditions {
  /** The values for which no check is made. */
  readonly skipped: readonly Nothing[];
  /** The conditions that a type cannot say. */
  readonly open: readonly Value[];
  /** The checks that the member's type makes. */
  readonly inType: readonly Check[];
  /** The checks that need the whole object, and so a `@JsonComplete` method. */
  readonly inMethod: readonly Check[];
}

export function conditionsOf(pen: Pen, { name, rules }: Member, subject: Subject): Conditions {
  const skipped = new Set<Nothing>();
  const open: Value[] = [];
  for (const condition of rules.conditions) {
    if (typeof condition === 'string') {
      skipped.add(undefined);
      if (condition === 'optional') skipped.add(null);
      continue;
    }
    const holds = (value: Value): boolean | undefined => {
      const result = outcomeOf(pen.evaluator, condition, [
        objectOf({ [name]: value }, true),
        value,
      ]);
      return result === 'throws' ? undefined : pen.evaluator.truth(result);
    };
    const verdicts = [null, undefined].map((it) => [it, holds(constant(it))] as const);
    if (!holds({ kind: 'present' }) || verdicts.some(([, it]) => it === undefined)) {
      open.push(condition);
    } else {
      for (const [nothing, it] of verdicts) if (!it) skipped.add(nothing);
    }
  }
  const { pipe } = pen.draft.survey;
  if (!rules.checks.some((it) => it.name === 'IsDefined')) {
    const skipsBoth = mayBeOn(pipe.skipMissingProperties);
    if (skipsBoth || mayBeOn(pipe.skipUndefinedProperties)) skipped.add(undefined);
    if (skipsBoth || mayBeOn(pipe.skipNullProperties)) skipped.add(null);
  }
  const isLate = (check: Check): boolean =>
    open.length > 0 ||
    !!check.when ||
    (!!check.custom && usesArguments(pen, check)) ||
    (!isKindCheck(check) && needsValue(pen, check, subject));
  const inMethod = rules.checks.filter(isLate);
  return {
    skipped: [...skipped],
    open,
    inMethod,
    inType: rules.checks.filter((it) => !inMethod.includes(it)),
  };
}

/** Whether the member's type must let `null`, or an absent key, through. */
export function accepts(
  pen: Pen,
  { rules, node }: Member,
  conditions: Conditions,
  nothing: Nothing,
): boolean {
  if (conditions.skipped.includes(nothing) || conditions.open.length) return true;
  if (rules.nested && nothing === null) return false;
  const sure = conditions.inMethod.filter((it) => !it.when && !it.custom);
  const verdicts = [...conditions.inType, ...sure].map((it) => letsThrough(pen, it, nothing));
  if (verdicts.includes(false)) return false;
  if (!verdicts.includes(undefined)) return true;
  // Nothing shows what the validator would say, so the question mark decides.
  const isMeant = !ts.isAccessor(node) && !!node.questionToken;
  pen.note(isMeant ? 'customOptional' : 'customAbsent');
  return isMeant;
}
