import type { RuleArguments } from './library';
import { argumentsOf } from './messages';
import type { Member, Plan, Policy, Rule, Test } from './plan';
import {
  type Check,
  type Fault,
  type Faults,
  type Run,
  addContexts,
  isBroken,
  isThenable,
} from './run';

/** Runs a plan without generated code. */
export function loopCheck(plan: Plan): Check {
  const { policy, members } = plan;
  if (policy.needsRules && !members.length) return (object, run) => run.withoutRules(object);
  return (object, run) => {
    let faults = policy.undeclared === 'keep' ? undefined : run.undeclared(object, plan);
    let late: Faults | undefined;
    for (const member of members) {
      const value = object[member.name];
      if (member.awaitsValue && value instanceof Promise) {
        const list = (late ??= []);
        const checkResult = (result: unknown): void => {
          const fault = checkMember(member, policy, object, result, run);
          if (fault) list.push(fault);
        };
        run.pending.push(value.then(checkResult));
      } else {
        const fault = checkMember(member, policy, object, value, run);
        if (fault) (faults ??= []).push(fault);
      }
    }
    return late ? [faults ?? [], late] : faults;
  };
}

function checkMember(
  member: Member,
  policy: Policy,
  object: object,
  value: unknown,
  run: Run,
): Fault | undefined {
  let isChecked = true;
  for (const condition of member.conditions) if (!condition(object, value)) isChecked = false;
  if (!isChecked) return undefined;

  let fault: Fault | undefined;
  const apply = ({ applies, tests }: Rule): void => {
    if (applies && !applies(object, value)) return;
    for (const test of tests) {
      if (policy.stopsAtFirst && isBroken(fault)) return;
      const answer = ask(test, value, argumentsOf(test.declaration, object, value));
      if (answer !== true) fault = run.answered(answer, test, object, value, member.name, fault);
    }
  };
  member.presence.forEach(apply);
  if (fault) addContexts(fault, member.presenceContexts);
  if (value === undefined ? policy.skipsUndefined : value === null && policy.skipsNull) {
    return fault;
  }
  member.rules.forEach(apply);
  fault = run.nested(member, policy, object, value, member.name, fault);
  if (fault) addContexts(fault, member.contexts);
  return fault;
}

/** The validator's answer for the value. With `each`, it is asked about every item of a collection. */
export function ask(test: Test, value: unknown, about: RuleArguments): unknown {
  const { declaration, fixed, constraint } = test;
  const items = declaration.each ? itemsOf(value) : undefined;
  if (!items) return (fixed ?? constraint.instance).validate(value, about);
  let others: unknown[] | undefined;
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if (item === undefined && !(index in items)) continue;
    const answer = (fixed ?? constraint.instance).validate(item, about);
    if (answer !== true) (others ??= []).push(answer);
  }
  if (!others) return true;
  return others.some(isThenable) ? allOf(others) : others.every(Boolean);
}

function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

/** A promise of its own would settle a turn later, and messages are listed in the order they come. */
function allOf(answers: unknown[]): Pick<PromiseLike<boolean>, 'then'> {
  const all = Promise.all(answers);
  return { then: (take) => all.then((it) => take?.(it.every(Boolean)) as never) };
}
