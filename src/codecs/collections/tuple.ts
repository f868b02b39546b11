import { type Code, join, js } from '../../codegen/code';
import { evaluate } from '../../codegen/evaluate';
import { ifAllowed } from '../../codegen/if-allowed';
import { isOptional } from '../../model/traits';
import type { TupleModel } from '../../model/type-model';
import type { Codec, Linker, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { isBareList, itemAt } from './array';
import { EXACT, MISFIT, fitOfAll } from '../unions/fit';

/** How many items there must be: optional ones at the end may be left out. */
export function shortestLength({ items }: TupleModel): number {
  return items.map(isOptional).lastIndexOf(false) + 1;
}

function convert(model: TupleModel, link: Linker): Step {
  const steps = model.items.map(link.step);
  const shortest = shortestLength(model);
  const each: Step = (list, run, depth) => {
    if (!Array.isArray(list)) return run.mismatch(model.label, list);
    if (depth >= run.maxDepth) return run.tooDeep();
    let { length } = list;
    if (length < shortest || length > steps.length) {
      return run.fail('type', `expected ${model.label}, got ${length}`);
    }
    while (length > shortest && list[length - 1] === undefined) length--;
    const out: unknown[] = [];
    let failed: Failed;
    for (let index = 0; index < length; index++) {
      const result = steps[index](list[index], run, depth + 1);
      if (result === FAIL) failed = run.collect(failed, index);
      else out.push(result);
    }
    return failed ? run.failWith(failed) : out;
  };
  const tests = model.items.map((item, index) => link.test(item, itemAt(item, index)));
  if (!link.generates || !tests.length || tests.includes(undefined)) return each;
  // A tuple of scalars, such as a coordinate, is checked in place.
  const inPlace = js`function(list,run,depth){
    return Array.isArray(list)&&list.length===${steps.length}&&${isBareList(link)}&&depth<run.maxDepth
      &&${join(tests as Code[], js`&&`)}?run.shares?list:list.slice():${each}(list,run,depth)}`;
  return ifAllowed(() => evaluate<Step>(inPlace)) ?? each;
}

export const tupleCodec: Codec<TupleModel> = {
  read: convert,
  write: convert,
  fit(model, link) {
    const judges = model.items.map(link.fit);
    const shortest = shortestLength(model);
    return (list, run, depth) => {
      if (!Array.isArray(list) || list.length < shortest || list.length > judges.length) {
        return MISFIT;
      }
      return depth >= run.maxDepth
        ? EXACT
        : fitOfAll(list, (it, index) => judges[index](it, run, depth + 1));
    };
  },
};
