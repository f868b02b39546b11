import { layersOf } from '../../model/traits';
import type { SetModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec, Linker, Step } from '../codec';
import { FAIL, type Failed } from '../failure';
import { MISFIT } from '../unions/fit';
import { digitsOf, keepDigits } from '../digits/kept-digits';
import { refuseCrowding } from './crowding';
import { isCollection, itemsOf } from '../../model/relations';

function isSet(value: unknown): value is Set<unknown> {
  return builtinTag(value) === 'Set';
}

const REPEATED = 'expected distinct items, got a repeated one';

function itself(item: unknown): unknown {
  return item;
}

function asList(list: Step): Step {
  return (value, run, depth) => {
    const items = isSet(value) ? [...value] : itemsOf(value);
    if (!items) return run.mismatch('a Set', value);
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

/** Plain data may hold a Set where its list is due. */
function spread(raw: unknown): unknown {
  return !Array.isArray(raw) && isSet(raw) ? [...raw] : raw;
}

function intoSet(list: Step): Step {
  return distinct(
    list,
    REPEATED,
    itself,
    () => new Set(),
    (set, item) => set.add(item),
  );
}

/** Two objects that a converter writes as one string or number would not read back. */
function refusingTwins({ list }: SetModel, link: Linker, emits: boolean): Step {
  const step = emits ? link.emit(list) : link.step(list);
  const holdsScalars = layersOf(list.item, false).every((it) =>
    /^(string|number|bigint|boolean|literal|enum|nullable|optional|lazy|refine|union)$/.test(
      it.kind,
    ),
  );
  if (!holdsScalars) return step;
  const checked = intoSet(link.step(list));
  return (items, run, depth) => {
    if (!(items as unknown[]).some((it) => typeof it === 'object' && it !== null)) {
      return step(items, run, depth);
    }
    const set = checked(items, run, depth);
    const plain = set === FAIL ? FAIL : [...(set as Set<unknown>)];
    return emits ? run.emit(plain) : plain;
  };
}

export const setCodec: Codec<SetModel> = {
  read(model, link) {
    const list = link.step(model.list);
    return intoSet((raw, run, depth) => list(spread(raw), run, depth));
  },
  write: (model, link) => asList(refusingTwins(model, link, false)),
  emit: (model, link) => asList(refusingTwins(model, link, true)),
  fit(model, link) {
    const list = link.fit(model.list);
    return link.reading
      ? (raw, run, depth) => list(spread(raw), run, depth)
      : (value, run, depth) =>
          isSet(value)
            ? list([...value], run, depth)
            : isCollection(value)
              ? list(value, run, depth)
              : MISFIT;
  },
};
