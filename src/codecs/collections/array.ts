import { type Code, NOTHING, js } from '../../codegen/code';
import { evaluate } from '../../codegen/evaluate';
import { ifAllowed } from '../../codegen/if-allowed';
import { hasNumberConstraints, wireKinds } from '../../model/traits';
import type { ArrayModel, TypeModel } from '../../model/type-model';
import type { Codec, Linker, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { COERCED, EXACT, MISFIT, fitOfAll } from '../unions/fit';
import { repeatsAsJson, withoutRepeats } from './unique';
import { isCollection, itemsOf } from '../../model/relations';

/** The test for an array that may be passed on as it is. `JSON.stringify` would call a `toJSON`. */
export function isBareList({ reading }: Linker): Code {
  return js`list.constructor===${Array}${reading ? NOTHING : js`&&list.toJSON===undefined`}`;
}

/**
 * The code for an item of `list`. Once `list[index]` has met an array that holds more than floats,
 * as in one bad input, V8 boxes the floats of every later array. `at` leaves them as they are.
 */
export function itemAt(type: TypeModel, index: Code | number): Code {
  return wireKinds(type).includes('number') ? js`list.at(${index})` : js`list[${index}]`;
}

/** A plain array, also of a subclass, whose `toJSON` or species must not come along. */
function copy(list: unknown[]): unknown[] {
  return list.constructor === Array ? list.slice() : Array.from(list);
}

/** A loaded collection stands for its items, and under `coerce` one value for a list of one. */
function asList({ coerce }: ArrayModel, value: unknown, link: Linker): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isCollection(value)) return itemsOf(value);
  return coerce && link.reading && value != null ? [value] : undefined;
}

function unmetLength(
  { minItems = 0, maxItems = Infinity }: ArrayModel,
  length: number,
): 'minItems' | 'maxItems' | undefined {
  if (length < minItems) return 'minItems';
  return length > maxItems ? 'maxItems' : undefined;
}

/** Spares each number a call, for which it would be boxed. */
function allFinite(list: unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    if (!Number.isFinite(list.at(index))) return false;
  }
  return true;
}

/** Copies the list only when an item changes, or when the result may not share it. */
function loop({ item: type }: ArrayModel, link: Linker, notList: Step): Step {
  const item = link.step(type);
  const anyNumber = type.kind === 'number' && !type.integer && !hasNumberConstraints(type);
  return (list, run, depth) => {
    if (!Array.isArray(list)) return notList(list, run, depth);
    if (depth >= run.maxDepth) return run.tooDeep();
    let out = run.shares && list.constructor === Array && !('toJSON' in list) ? list : copy(list);
    if (anyNumber && allFinite(list)) return out;
    let failed: Failed;
    for (let index = 0; index < list.length; index++) {
      const value: unknown = list[index];
      const result = item(value, run, depth + 1);
      if (result === FAIL) {
        failed = run.collect(failed, index);
        if (run.halted) break;
      } else if (result !== value) {
        if (out === list && !run.owns) out = copy(list);
        out[index] = result;
      }
    }
    return failed ? run.failWith(failed) : out;
  };
}

/** The same loop with call sites of its own, which keeps an array of floats unboxed. */
function generatedLoop(model: ArrayModel, link: Linker, notList: Step): Step {
  const test = link.test(model.item, js`value`);
  return evaluate(js`function(list,run,depth){
    if(!Array.isArray(list))return ${notList}(list,run,depth);
    if(depth>=run.maxDepth)return run.tooDeep();
    let out=run.shares&&${isBareList(link)}?list:${copy}(list),failed;
    for(let index=0;index<list.length;index++){
      const value=${itemAt(model.item, js`index`)};
      ${test ? js`if(${test})continue;` : NOTHING}
      const result=${link.step(model.item)}(value,run,depth+1);
      if(result===${FAIL}){failed=run.collect(failed,index);if(run.halted)break}
      else if(result!==value){if(out===list&&!run.owns)out=list.slice();out[index]=result}
    }
    return failed?run.failWith(failed):out}`);
}

function convert(model: ArrayModel, link: Linker): Step {
  const notList: Step = (value, run, depth) => {
    const list = asList(model, value, link);
    return list ? items(list, run, depth) : run.mismatch(model.label, value);
  };
  const each =
    (link.generates && ifAllowed(() => generatedLoop(model, link, notList))) ||
    loop(model, link, notList);
  const items = link.reading && model.unique ? withoutRepeats(model, each) : each;
  if (!link.reading || (model.minItems ?? model.maxItems) === undefined) return items;
  return (raw, run, depth) => {
    const list = asList(model, raw, link);
    const rule = list && unmetLength(model, list.length);
    if (!rule) return items(raw, run, depth);
    const isShort = rule === 'minItems';
    const limit = model[rule] as number;
    run.broke(
      model,
      rule,
      limit,
      `expected at ${isShort ? 'least' : 'most'} ${limit} items, got ${list.length}`,
    );
    const failed = run.collect();
    // The items of a list that is too long are the work that its limit is there to spare.
    return run.failWith(isShort && items(list, run, depth) === FAIL ? run.collect(failed) : failed);
  };
}

/** `JSON.stringify` is faster than we are on many floats. The first number stands for them all. */
function holdsManyFloats(list: unknown[]): boolean {
  let first: unknown = list;
  let count = 1;
  for (let level = 0; level < 4 && Array.isArray(first); level++) {
    count *= first.length;
    first = first[0];
  }
  return count > 8 && typeof first === 'number' && !Number.isInteger(first);
}

function emit(model: ArrayModel, link: Linker): Step {
  const viaPlain: Step = (value, run, depth) => run.emit(link.step(model)(value, run, depth));
  const test = link.test(model.item, js`value`);
  return evaluate(js`function(list,run,depth){
    if(!Array.isArray(list)||${holdsManyFloats}(list))return ${viaPlain}(list,run,depth);
    if(depth>=run.maxDepth)return run.tooDeep();
    const out=run.out,start=out.length;
    let failed;
    for(let index=0;index<list.length;index++){
      const value=${itemAt(model.item, js`index`)};
      out.byte(44);
      ${test ? js`if(${test})out.value(value,false);else` : NOTHING}
      if(${link.emit(model.item)}(value,run,depth+1)===${FAIL}){failed=run.collect(failed,index);if(run.halted)break}
    }
    return failed?run.failWith(failed):out.close(start,91)}`);
}

export const arrayCodec: Codec<ArrayModel> = {
  read: convert,
  write: convert,
  emit,
  fit(model, link) {
    const item = link.fit(model.item);
    return (value, run, depth) => {
      const list = asList(model, value, link);
      // The step says why it cannot be written, where another branch might write `{}`.
      if (!list && isCollection(value)) return EXACT;
      if (!list || (link.reading && unmetLength(model, list.length))) return MISFIT;
      if (depth >= run.maxDepth) return EXACT;
      if (link.reading && model.unique && repeatsAsJson(list, run, depth)) return MISFIT;
      const fit = fitOfAll(list, (it) => item(it, run, depth + 1));
      return list === value || isCollection(value)
        ? fit
        : fit.with({ flaws: fit.flaws | COERCED, taken: fit.taken - 1 });
    };
  },
};
