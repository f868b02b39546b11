import { type Code, NOTHING, join, js, local } from '../../../codegen/code';
import { evaluate } from '../../../codegen/evaluate';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import { isIndexKey, setKey } from '../../../model/values';
import { SLACK, encoder } from '../../byte-writer';
import type { Linker, Step } from '../../codec';
import { FAIL } from '../../failure';
import { getterFailed } from './member-access';
import { afterTest } from './read-generated';
import { sourceOf } from '../../foreign/entities';
import {
  canHoldItself,
  headersOf,
  restWriter,
  undefinedMember,
  writeByLoop,
  writtenMembers,
} from './write-members';
import { levelsTo } from '../../../model/members/wire-path';
import { canSkip, isSkipped, mayBeLeftOut, valueWriter } from '../skips/skipped-values';
import { computedFor } from '../../../model/members/row-getters';
import { STATE_KEY } from '../../../model/relations';

/** The checks around an object's members, as in `writeByLoop`. */
function frame(model: ObjectModel, members: Code, result: Code, detour = NOTHING): Step {
  const watched = canHoldItself(model);
  const isOwn = model.class
    ? js`source instanceof ${model.class}&&source[${STATE_KEY}]===undefined`
    : js`source?.constructor===${Object}`;
  return evaluate(js`function(source,run,depth){
    ${detour}
    if(!(${isOwn})&&source?.constructor!==${Object}&&(source=${sourceOf}(${model},source,run,false))===${FAIL})return source;
    if(depth>=run.maxDepth)return run.tooDeep();
    ${watched ? js`if(!run.enter(source,${model}))return ${FAIL};` : NOTHING}
    let failed;
    ${members}
    ${watched ? js`run.leave();` : NOTHING}
    return failed?run.failWith(failed):${result}}`);
}

/**
 * Gets a member into `v`, which stays undefined if it is left out. `passed` follows a value that
 * needs no conversion, and the expression `convert` deals with any other.
 */
function writeMember(
  model: ObjectModel,
  member: MemberModel,
  v: Code,
  link: Linker,
  passed: Code,
  convert: Code,
): Code {
  const test = link.test(member.type, v);
  const isAbsent = member.convertsAbsent && !member.optional ? js`false` : js`${v}===undefined`;
  return js`
    try{${v}=${member.access ? js`${member.access.get}(source)` : js`source[${member.name}]`}${member.computedBy ? js`;if(${v}===undefined)${v}=${computedFor}(${model},${member},source)` : NOTHING}}
    catch(error){${v}=${getterFailed}(${model},error,source,run)}
    ${member.nullAsAbsent ? js`if(${v}===null)${v}=undefined;` : NOTHING}
    ${canSkip(member) ? js`if(${isSkipped}(${member},${v},source))${v}=undefined;else` : NOTHING}
    ${test ? js`if(${test}){${passed}}else` : NOTHING}
    if(${isAbsent}?${member.optional ? false : js`${undefinedMember}(${member},run)`}:${v}===${FAIL}||${convert}===${FAIL})
      failed=run.collect(failed,${member.key});`;
}

/** Builds one object literal, so that `JSON.stringify` sees objects of one shape. */
export function writeByCode(model: ObjectModel, link: Linker): Step {
  const fields: { key: string; v: Code; optional: boolean }[] = [];
  const field = (key: string, optional: boolean): Code => {
    const v = local(fields.length);
    fields.push({ key, v, optional });
    return v;
  };
  const headers = headersOf(model, link).map(({ key, value, optional = false }) => {
    const v = field(key, optional);
    return typeof value === 'function'
      ? js`const ${v}=${value}(source,run,depth+1);if(${v}===${FAIL})failed=run.collect(failed,${key});`
      : js`const ${v}=${value};`;
  });
  const members = writtenMembers(model).map((member) => {
    const v = field(member.key, mayBeLeftOut(member));
    const convert = js`(${v}=${valueWriter(member, afterTest(member.type), link)}(${v},run,depth+${levelsTo(member)}))`;
    return js`let ${v};${writeMember(model, member, v, link, NOTHING, convert)}`;
  });

  // In a literal, only a computed `__proto__` is an ordinary key.
  const literal = (some: typeof fields): Code =>
    js`{${join(
      some.map(({ key, v }) => (key === '__proto__' ? js`[${key}]:${v}` : js`${key}:${v}`)),
      js`,`,
    )}}`;
  const firstOptional = fields.findIndex((it) => it.optional);
  const rest = restWriter(model, link);
  const additions = fields
    .slice(firstOptional)
    .map(
      ({ key, v }) =>
        js`if(${v}!==undefined)${key === '__proto__' ? js`${setKey}(out,${key},${v})` : js`out[${key}]=${v}`};`,
    );
  // `JSON.stringify` leaves out what is undefined. Data for the caller must not have the key.
  const build =
    firstOptional < 0
      ? js`const out=${literal(fields)};`
      : js`let out;if(run.shares)out=${literal(fields)};else{out=${literal(fields.slice(0, firstOptional))};${join(additions)}}`;
  const extra = rest ? js`failed=${rest}(source,out,run,depth,failed);` : NOTHING;
  // Only the loop notes the keys that it skips.
  const detour = model.members.some(canSkip)
    ? js`if(run.skippedKeys)return ${writeByLoop(model, link)}(source,run,depth);`
    : NOTHING;
  return frame(model, join([...headers, ...members, build, extra]), js`out`, detour);
}

/** Writes fixed text eight bytes at a time. As a double, UTF-8 is never NaN, so no bit changes. */
function emitConstant(text: string): Code {
  const bytes = encoder().encode(text);
  const padded = new Uint8Array(Math.ceil(bytes.length / 8) * 8);
  padded.set(bytes);
  const words = new DataView(padded.buffer);
  const stores: Code[] = [];
  for (let at = 0; at < padded.length; at += 8) {
    stores.push(js`view.setFloat64(at+${at},${words.getFloat64(at, true)},true),`);
  }
  const start = padded.length > SLACK ? js`out.reserve(${padded.length})` : js`out.length`;
  return js`at=${start},view=out.view,${join(stores)}out.length=at+${bytes.length}`;
}

/** Writes straight to bytes, unless the order or the presence of keys is decided in the plain form. */
export function emitByCode(model: ObjectModel, link: Linker): Step | undefined {
  const headers = headersOf(model, link);
  const reordered =
    headers.length > 0 && [...headers, ...model.members].some((it) => isIndexKey(it.key));
  if (model.references || model.extra || reordered) return undefined;
  if (model.members.some((it) => it.omitting)) return undefined;
  const label = (key: string): string => `,${JSON.stringify(key)}:`;
  const headerCode = headers.map(({ key, value }) =>
    typeof value === 'function'
      ? js`v=${value}(source,run,depth+1);if(v===${FAIL})failed=run.collect(failed,${key});else if(v!==undefined)${emitConstant(label(key))},out.value(v,run.exact);`
      : js`${emitConstant(label(key) + JSON.stringify(value))};out.reserve(0);`,
  );
  const memberCode = writtenMembers(model).map((member) => {
    const key = emitConstant(label(member.key));
    // A value that fails writes nothing, and so would not restore the slack that its key used.
    const convert = js`(${key},v=${link.emit(afterTest(member.type))}(v,run,depth+1),v===${FAIL}&&out.reserve(0),v)`;
    return writeMember(model, member, js`v`, link, js`${key};out.value(v,false)`, convert);
  });
  const locals = js`const out=run.out,start=out.reserve(0);let v,at,view;`;
  return frame(model, join([locals, ...headerCode, ...memberCode]), js`out.close(start,123)`);
}
