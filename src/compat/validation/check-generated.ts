import { type Code, NOTHING, join, js } from '../../codegen/code';
import { evaluate } from '../../codegen/evaluate';
import { ask, loopCheck } from './check-loop';
import type { Context, Member, Plan, Policy, Rule, Test } from './plan';
import { type Check, addContexts, isBroken } from './run';

/** Up to here, comparing a key with each name is quicker than a look-up. */
const MOST_COMPARED_KEYS = 32;

/**
 * What `loopCheck` does, with a call site for each member and validator. The engine can then inline
 * the library's predicate, and need not build the arguments that it ignores.
 */
export function generatedCheck(plan: Plan, className: string): Check {
  const { policy, members } = plan;
  if (!members.length || members.some((it) => it.awaitsValue)) return loopCheck(plan);
  return evaluate(js`function (object, run) {
    const targetName = ${className};
    let faults, fault, value, answer;
    ${policy.undeclared === 'keep' ? NOTHING : undeclaredCode(plan)}
    ${join(members.map((it) => memberCode(it, policy)))}
    return faults;
  }`);
}

function undeclaredCode(plan: Plan): Code {
  const names = plan.members.map((it) => it.name);
  const differences = names.map((name) => js`key !== ${name}`);
  const isOther =
    names.length > MOST_COMPARED_KEYS ? js`!${new Set(names)}.has(key)` : join(differences, js`&&`);
  return js`for (const key in object) if (${isOther}) {
    faults = run.undeclared(object, ${plan});
    break;
  }`;
}

function memberCode(member: Member, policy: Policy): Code {
  const { name, conditions, presence, rules, nested } = member;
  const codeOf = (list: readonly Rule[]): Code =>
    join(list.map((it) => ruleCode(it, name, policy)));
  // `&` and not `&&`: every condition is called.
  const isChecked = join([js`true`, ...conditions.map((it) => js`!!${it}(object, value)`)], js`&`);
  const descend = js`fault = run.nested(${member}, ${policy}, object, value, ${name}, fault);`;
  return js`
    value = object[${name}];
    if (${isChecked}) {
      fault = undefined;
      ${codeOf(presence)}
      ${contextsCode(member.presenceContexts)}
      if (!(${policy.skipsUndefined} && value === undefined || ${policy.skipsNull} && value === null)) {
        ${codeOf(rules)}
        ${nested.length ? descend : NOTHING}
        ${contextsCode(member.contexts)}
      }
      if (fault !== undefined) (faults ??= []).push(fault);
    }`;
}

function contextsCode(contexts: readonly Context[]): Code {
  return contexts.length ? js`if (fault) ${addContexts}(fault, ${contexts});` : NOTHING;
}

function ruleCode({ applies, tests }: Rule, name: string, policy: Policy): Code {
  const code = join(tests.map((it) => testCode(it, name, policy)));
  return applies ? js`if (${applies}(object, value)) {${code}}` : code;
}

function testCode(test: Test, name: string, policy: Policy): Code {
  const { declaration, fixed } = test;
  const about = js`{
    targetName, property: ${declaration}.propertyName, object, value,
    constraints: ${declaration}.constraints
  }`;
  const call =
    fixed && !declaration.each
      ? js`${fixed}.validate(value, ${about})`
      : js`${ask}(${test}, value, ${about})`;
  const code = js`
    answer = ${call};
    if (answer !== true) fault = run.answered(answer, ${test}, object, value, ${name}, fault);`;
  return policy.stopsAtFirst ? js`if (!${isBroken}(fault)) {${code}}` : code;
}
