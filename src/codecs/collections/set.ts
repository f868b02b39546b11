import type { SetModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { MISFIT } from '../unions/fit';

function isSet(value: unknown): value is Set<unknown> {
  return builtinTag(value) === 'Set';
}

function asList(list: Step): Step {
  return (value, run, depth) =>
    isSet(value) ? list([...value], run, depth) : run.mismatch('a Set', value);
}

/** Reads a list into a Set or a Map. An item that would vanish in it is an issue. */
export function distinct<Collection extends { readonly size: number }>(
  list: Step,
  message: string,
  create: () => Collection,
  add: (collection: Collection, item: unknown) => Collection,
): Step {
  return (raw, run, depth) => {
    const items = list(raw, run, depth);
    if (items === FAIL) return FAIL;
    const collection = create();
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
