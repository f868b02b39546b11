import type { SetModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { MISFIT } from '../unions/fit';
import { digitsOf, keepDigits } from '../digits/kept-digits';
import { refuseCrowding } from './crowding';

function isSet(value: unknown): value is Set<unknown> {
  return builtinTag(value) === 'Set';
}

function itself(item: unknown): unknown {
  return item;
}

function asList(list: Step): Step {
  return (value, run, depth) => {
    if (!isSet(value)) return run.mismatch('a Set', value);
    const items = [...value];
    keepDigits(items, digitsOf(value));
    return refuseCrowding(items, itself, run) ? FAIL : list(items, run, depth);
  };
}

/** Reads a list into a Set or a Map. An item that would vanish in it is an issue. */
export function distinct<Collection extends { readonly size: number }>(
  list: Step,
  message: string,
  keyOf: (item: unknown) => unknown,
  create: () => Collection,
  add: (collection: Collection, item: unknown) => Collection,
): Step {
  return (raw, run, depth) => {
    const items = list(raw, run, depth);
    if (items === FAIL || refuseCrowding(items as unknown[], keyOf, run)) return FAIL;
    const collection = create();
    if (run.readsDigits) keepDigits(collection, digitsOf(items));
    let failed: Failed;
    for (const [index, item] of (items as unknown[]).entries()) {
      if (collection.size === add(collection, item).size) {
        run.fail('value', message);
        failed = run.collect(failed, index);
        if (run.halted) break;
      }
    }
    return failed ? run.failWith(failed) : collection;
  };
}

export const setCodec: Codec<SetModel> = {
  read: (model, link) =>
    distinct(
      link.step(model.list),
      'expected distinct items, got a repeated one',
      itself,
      () => new Set(),
      (set, item) => set.add(item),
    ),
  write: (model, link) => asList(link.step(model.list)),
  emit: (model, link) => asList(link.emit(model.list)),
  fit(model, link) {
    const list = link.fit(model.list);
    return link.reading
      ? list
      : (value, run, depth) => (isSet(value) ? list([...value], run, depth) : MISFIT);
  },
};
