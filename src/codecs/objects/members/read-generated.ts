import { type Code, NOTHING, join, js } from '../../../codegen/code';
import { evaluate } from '../../../codegen/evaluate';
import { constructed, constructorFailed } from '../../../model/classes/sample';
import {
  type MemberModel,
  type ObjectModel,
  REF_KEY,
  type TypeModel,
} from '../../../model/type-model';
import { type Plain, getKey, isBuiltinKey } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Failed } from '../../failure';
import type { Run } from '../../run';
import { begin, finish } from './construction';
import { storeFailed } from './member-access';
import { absent, needsKey, peekMember } from './read-members';
import { restReader } from './undeclared-keys';
import {
  isUnexpectedReference,
  knowsReferenceKey,
  unexpectedReference,
} from '../references/unexpected-reference';
import { levelsTo } from '../../../model/members/wire-path';
import { sourceOf } from '../../foreign/entities';

/** The type to call for a value that is not absent and has failed the inline test, as `null` cannot. */
export function afterTest(type: TypeModel): TypeModel {
  return type.kind === 'nullable' || type.kind === 'optional' ? afterTest(type.inner) : type;
}

/** One call for both cases keeps the code short, and so quick to compile. */
function notRead(
  model: ObjectModel,
  member: MemberModel,
  result: unknown,
  raw: Plain,
  target: object,
  run: Run,
  failed: Failed,
): Failed {
  return result === FAIL
    ? run.collect(failed, member.key)
    : absent(model, member, raw, target, run, failed);
}

function readMember(model: ObjectModel, member: MemberModel, link: Linker): Code {
  const { key, name, access, type } = member;
  const test = link.test(type, js`v`);
  const isDue = member.convertsAbsent
    ? js`(v!==undefined||${peekMember}(${member},target)===undefined)`
    : js`v!==undefined`;
  return js`
    v=${isBuiltinKey(key) ? js`${getKey}(raw,${key})` : js`raw[${key}]`};
    ${member.nullAsAbsent ? js`if(v===null)v=undefined;` : NOTHING}
    if(${test ? js`${test}||` : NOTHING}${isDue}&&(v=${link.step(afterTest(type))}(v,run,depth+${levelsTo(member)}))!==${FAIL})
      try{${access ? js`${access.set}(target,v)` : js`target[${name}]=v`}}
      catch(error){failed=${storeFailed}(${model},${member},target,v,error,run,failed)}
    else ${needsKey(member) ? NOTHING : js`if(v!==undefined)`}failed=${notRead}(${model},${member},v,raw,target,run,failed);`;
}

/** A `$ref` stands alone, so an object that has the first member's key is not asked for one. */
function refuseReference(model: ObjectModel): Code {
  if (knowsReferenceKey(model)) return NOTHING;
  const first = model.members.find((it) => it.reads && !isBuiltinKey(it.key));
  return js`if(${first ? js`raw[${first.key}]===undefined&&` : NOTHING}raw[${REF_KEY}]!==undefined&&${isUnexpectedReference}(${model},raw))return ${unexpectedReference}(run);`;
}

/** `readByLoop`, unrolled: each key is a constant, and each member has call sites of its own. */
export function readByCode(model: ObjectModel, link: Linker): Step {
  const rest = restReader(model, link);
  const create =
    model.constructs && !model.references
      ? js`try{target=new ${model.class}()}catch(error){${constructorFailed}(${model.class},error)}
        if(target.constructor!==${model.class})${constructed}(target);`
      : js`target=${begin}(${model},run);`;
  return evaluate(js`function(raw,run,depth){
    if(raw?.constructor!==${Object}&&(raw=${sourceOf}(${model},raw,run,true))===${FAIL})return raw;
    if(depth>=run.maxDepth)return run.tooDeep();
    ${refuseReference(model)}
    let target,failed,v;
    ${create}
    ${join(model.members.filter((it) => it.reads).map((it) => readMember(model, it, link)))}
    ${rest ? js`failed=${rest}(raw,target,run,depth,failed);` : NOTHING}
    return failed?run.failWith(failed):${model.creator || model.hooks.length ? js`${finish}(${model},target,run)` : js`target`}}`);
}
