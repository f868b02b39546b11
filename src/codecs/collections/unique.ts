import { layersOf, reachableFrom } from '../../model/traits';
import type { ArrayModel, TypeModel } from '../../model/type-model';
import { ExactNumber } from '../../text/exact-number';
import type { Step } from '../codec';
import { textRead } from '../digits/kept-digits';
import { FAIL } from '../failure';
import type { Run } from '../run';
import { EqualValues, type Layouts } from './equal-values';

type Repeat = [index: number, first: number];

/** The classes whose members show all that was read. A creator may keep its arguments anywhere. */
function layoutsOf(item: TypeModel): Layouts {
  const layouts = new Map<unknown, string[]>();
  for (const type of reachableFrom(item)) {
    if (type.kind !== 'object' || !type.class) continue;
    const members = type.members.concat(type.extra ?? []).filter((it) => it.reads);
    const isHidden =
      type.creator || (type.tag ?? type.detachedTag)?.isFallback || members.some((it) => it.access);
    if (isHidden || type.references) continue;
    layouts.set(
      type.class.prototype,
      members.map((it) => it.name),
    );
  }
  return layouts;
}

/** Input and results are numbered apart, since a result may be built in its input. */
function firstRepeat(
  list: unknown[],
  run: Run,
  depth: number,
  layouts?: Layouts,
): Repeat | undefined {
  const values = run.once(EqualValues, !layouts, () => new EqualValues());
  const seen = new Map<number, number>();
  for (let index = 0; index < list.length; index++) {
    const number = values.numberOf(list[index], run.maxDepth - depth - 1, layouts);
    const first = seen.get(number);
    if (first !== undefined) return [index, first];
    seen.set(number, index);
  }
  return undefined;
}

/** Whether two items are equal as JSON. It runs none of the user's code, so a union may ask. */
export function repeatsAsJson(list: unknown[], run: Run, depth: number): boolean {
  return !!firstRepeat(list, run, depth);
}

/** Refuses items that are equal as JSON, or that become equal, as `"a"` and `"A"` do under `case`. */
export function withoutRepeats(model: ArrayModel, items: Step): Step {
  let layouts: Layouts | undefined;
  return (raw, run, depth) => {
    if (!Array.isArray(raw) || raw.length < 2) return items(raw, run, depth);
    let repeat = firstRepeat(raw, run, depth);
    // In `t.json()`, two long numbers stay apart even where they round to one double.
    const sent = run.readsDigits && holdsDigits(model.item) && [...raw];
    const list = items(raw, run, depth) as unknown[] | typeof FAIL;
    if (list === FAIL) return FAIL;
    const texts = sent && sent.map((it) => textRead(it, run));
    const values = texts
      ? list.map((it, index) => (texts[index] ? new ExactNumber(texts[index]) : it))
      : list;
    repeat ??= firstRepeat(values, run, depth, (layouts ??= layoutsOf(model.item)));
    if (!repeat) return list;
    const message = `expected distinct items, but item ${repeat[0]} repeats item ${repeat[1]}`;
    return run.broke(model, 'unique', true, message);
  };
}

function holdsDigits(item: TypeModel): boolean {
  return layersOf(item).some((it) => it.kind === 'json');
}
