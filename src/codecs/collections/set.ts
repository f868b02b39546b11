import type { SetModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import { type Codec, NO, type Step } from '../codec';
import { type Draft, FAIL } from '../run';

function isSet(value: unknown): value is Set<unknown> {
  return builtinTag(value) === 'Set';
}

function asList(list: Step): Step {
  return (value, run, depth) =>
    isSet(value) ? list([...value], run, depth) : run.mismatch('a Set', value);
}

export const setCodec: Codec<SetModel> = {
  read(model, link) {
    const list = link.step(model.list);
    return (raw, run, depth) => {
      const items = list(raw, run, depth);
      if (items === FAIL) return FAIL;
      const set = new Set();
      let failed: Draft[] | undefined;
      for (const [index, item] of (items as unknown[]).entries()) {
        if (set.size === set.add(item).size) {
          run.fail('value', 'expected distinct items, got a repeated one');
          failed = run.collect(failed, index);
          if (run.halted) break;
        }
      }
      return failed ? run.failWith(failed) : set;
    };
  },
  write: (model, link) => asList(link.step(model.list)),
  emit: (model, link) => asList(link.emit(model.list)),
  fit(model, link) {
    const list = link.fit(model.list);
    return link.reading
      ? list
      : (value, run, depth) => (isSet(value) ? list([...value], run, depth) : NO);
  },
};
