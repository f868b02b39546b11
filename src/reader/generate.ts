import { type Code, join, js } from '../codegen/code';
import { evaluate } from '../codegen/evaluate';
import { listedValues, unwrap } from '../model/traits';
import type { FamilyModel, ObjectModel, TypeModel } from '../model/type-model';
import { setKey } from '../model/values';
import { keysOf } from './forms';
import { KeyTable, SKIPPED } from './keys';
import { readNumber } from './numbers';
import { readString } from './strings';
import { readNull, readScalar } from './values';
import { after, bytes, cursor, handOver, skipSpace, slide, view } from './window';

/** Reads the value at `at`, which may have `room` levels, and leaves its end in the cursor. */
export type Part = (at: number, room: number) => unknown;

/** Gives the expression that reads a value of the type at `at`. */
export type ValueCode = (type: TypeModel) => Code;

/** What adding a record's key counts as among the `wasted` bytes. */
const KEY_COST = 24;

const SPACE = js`if(${bytes}[at]<=32)at=${skipSpace}(at);`;
const SLIDE = js`if(at>${cursor}.slideAt)at=${slide}(at);`;

/** Goes past the opening bracket and any white space after it. */
function enter(bracket: number): Code {
  return js`${SPACE}
    if(${bytes}[at]!==${bracket})return ${readNull}(at);
    if(room--<=0)${handOver}();
    at++;${SPACE}`;
}

/**
 * If the input goes on with this JSON, goes past it. Only ASCII is the same in text and in bytes,
 * and eight such bytes are never a NaN or a zero.
 */
function passes(json: string): Code {
  if (!/^[ -~]{4,}$/.test(json)) return js`false`;
  const { length } = json;
  const words = new DataView(Uint8Array.from(json, (it) => it.charCodeAt(0)).buffer);
  const size = length < 8 ? 4 : 8;
  const tests = Array.from({ length: Math.ceil(length / size) }, (_, index) => {
    const offset = Math.min(index * size, length - size);
    return size === 4
      ? js`${view}.getInt32(at+${offset},true)===${words.getInt32(offset, true)}`
      : js`${view}.getFloat64(at+${offset},true)===${words.getFloat64(offset, true)}`;
  });
  return js`(${join(tests, js`&&`)}&&(at+=${length},true))`;
}

/** One of a few known strings is compared in place, and need not be made. */
export function scalarCode(type: TypeModel): Code {
  const values = listedValues(unwrap(type))?.filter((it) => typeof it === 'string') ?? [];
  const known = (values.length > 8 ? [] : values).map(
    (it) => js`${passes(JSON.stringify(it))}?(${cursor}.at=at,${it}):`,
  );
  return js`${join(known)}${readScalar}(at)`;
}

/**
 * Each case reads one member and, if the next key is the one that the class has next, falls through
 * to it. Any other key is looked up.
 */
export function objectPart(model: ObjectModel, valueCode: ValueCode): Part {
  const keys = keysOf(model);
  const isNext = (index: number): Code =>
    index < keys.length ? passes(`${JSON.stringify(keys[index])}:`) : js`false`;
  const cases = keys.map((key, index) => {
    const member = model.members.find((it) => it.reads && it.key === key);
    return js`case ${index}:
      object[${key}]=${member ? valueCode(member.type) : js`${readScalar}(at)`};at=${cursor}.at;
      if(${bytes}[at]!==44)break;
      at++;${SPACE}
      if(!${isNext(index + 1)}){index=${SKIPPED};previous=${index + 1};continue}`;
  });
  const fill = evaluate(js`function(object,at,room){
    if(${bytes}[at]!==125)for(let index=${isNext(0)}?0:${SKIPPED},previous=0;;){
      if(index===${SKIPPED}){index=${new KeyTable(model, keys)}.find(at,object,previous);at=${cursor}.at}
      switch(index){${join(cases)}}
      ${SPACE}
      if(${bytes}[at]!==44)break;
      at++;index=${SKIPPED}
    }
    if(${bytes}[at]!==125)${handOver}();
    ${cursor}.at=at+1;
    return object}`);
  // The literal has the shape that `JSON.parse` gives, so the codecs see no second one. It has a
  // function of its own, because V8 takes seconds to follow a large one through the loop.
  const fields = keys.map((key) => js`${key}:undefined`);
  return evaluate(js`function(at,room){
    ${enter(123)}
    return ${fill}({${join(fields, js`,`)}},at,room)}`);
}

/** A list that grows by `push` has room for 17 items or more, so a short one is made at its size. */
export function listPart(type: TypeModel, valueCode: ValueCode): Part {
  // Where nothing else may come, a number stays off the heap on its way into the array.
  const item =
    type.kind === 'number'
      ? js`${readNumber}(${bytes}[at]>32?at:${skipSpace}(at))`
      : valueCode(type);
  return evaluate(js`function(at,room){
    ${enter(91)}
    let count=0,first=0,second=0,third=0,list;
    if(${bytes}[at]!==93)for(;;at++){
      ${SLIDE}
      const item=${item};at=${cursor}.at;
      if(++count>4)list.push(item);
      else if(count===1)first=item;
      else if(count===2)second=item;
      else if(count===3)third=item;
      else list=[first,second,third,item];
      ${SPACE}
      if(${bytes}[at]!==44)break
    }
    if(${bytes}[at]!==93)${handOver}();
    ${cursor}.at=at+1;
    return count>4&&count<100?list.slice():count>3?list:count===3?[first,second,third]:count===2?[first,second]:count?[first]:[]}`);
}

export function recordPart(value: Code): Part {
  return evaluate(js`function(at,room){
    ${enter(123)}
    const record={};
    if(${bytes}[at]!==125)for(;;at++){
      ${SLIDE}
      const key=${readString}(${after}(34,at)-1);
      at=${after}(58,${cursor}.at);
      ${defineKey}(record,key,${value});at=${cursor}.at;
      ${SPACE}
      if(${bytes}[at]!==44)break
    }
    if(${bytes}[at]!==125)${handOver}();
    ${cursor}.at=at+1;
    return record}`);
}

/** Assigning to a key that all objects inherit could run a setter. */
function defineKey(record: object, key: string, value: unknown): void {
  cursor.wasted += KEY_COST;
  if (!(key in Object.prototype)) return setKey(record, key, value);
  const field = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(record, key, field);
}

/** An object whose tag comes first, as it is written, is read as that class. Any other is `plain`. */
export function familyPart(
  { key }: FamilyModel,
  partOfTag: (tag: unknown) => Part | undefined,
  plain: Code,
): Part {
  return evaluate(js`function(at,room){
    ${SPACE}
    const start=at;
    if(${bytes}[at++]===123){
      ${SPACE}
      if(${passes(`${JSON.stringify(key)}:`)}){
        const tag=${readScalar}(at),part=${partOfTag}(tag);
        if(part){const object=part(start,room);return object[${key}]===tag?object:${handOver}()}
      }
    }
    at=start;
    return ${plain}}`);
}
