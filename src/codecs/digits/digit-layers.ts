import { holdsAnyNumber } from '../../model/exact-keys';
import { childrenOf, layersOf } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { type Plain, isObject, copyOf } from '../../model/values';
import { ExactNumber } from '../../text/exact-number';
import type { Step } from '../codec';
import { FAIL } from '../failure';
import { digitsAfter, digitsOf, followItems, keepDigits } from './kept-digits';

// A number has no identity, so it is the container around a `t.json()` that keeps the digits.

/** Where a container has a `t.json()`: everywhere, or at these places, each with its key on the wire. */
type Places = 'all' | ReadonlyMap<unknown, string | number>;

function placesOf(model: TypeModel): Places | undefined {
  if (model.kind === 'array') return holdsAnyNumber(model.item) ? 'all' : undefined;
  if (model.kind === 'record' || (model.kind === 'map' && !model.pairs)) {
    return holdsAnyNumber(model.value) ? 'all' : undefined;
  }
  const places = new Map<unknown, string | number>();
  if (model.kind === 'tuple') {
    model.items.forEach((it, index) => holdsAnyNumber(it) && places.set(index, index));
  } else if (model.kind === 'object') {
    for (const it of model.members) if (holdsAnyNumber(it.type)) places.set(it.name, it.key);
  }
  return places.size ? places : undefined;
}

/** The values that have digits, or with `mayChange` may yet get some, by place. */
function candidatesIn(
  raw: unknown,
  places: Places,
  mayChange: boolean,
): Map<unknown, unknown> | undefined {
  let found: Map<unknown, unknown> | undefined;
  const note = (value: unknown, place: unknown): void => {
    if (mayChange ? typeof value === 'object' : value instanceof ExactNumber) {
      (found ??= new Map()).set(place, value);
    }
  };
  if (places !== 'all') {
    for (const [place, key] of places) note((raw as Plain | null)?.[key], place);
  } else if (Array.isArray(raw)) {
    raw.forEach(note);
  } else if (isObject(raw)) {
    for (const key of Object.keys(raw)) note(raw[key], key);
  }
  // Under `coerce`, one value stands for a list.
  else {
    note(raw, 0);
  }
  return found;
}

export function readingDigits(model: TypeModel, read: Step): Step {
  const places = placesOf(model);
  if (!places) return read;
  const mayChange = childrenOf(model)
    .flatMap((it) => layersOf(it))
    .some((it) => it.kind === 'preprocess');
  return (raw, run, depth) => {
    if (!run.readsDigits) return read(raw, run, depth);
    // First, because the result may be built in the input.
    const sent = candidatesIn(raw, places, mayChange);
    const result = read(raw, run, depth);
    if (sent && result !== FAIL) keepDigits(result, digitsAfter(undefined, sent, run));
    return result;
  };
}

export function writingDigits(model: TypeModel, write: Step): Step {
  const places = placesOf(model);
  if (!places) return write;
  return (value, run, depth) => {
    const plain = write(value, run, depth);
    const kept = digitsOf(value);
    if (!kept || plain === FAIL) return plain;
    if (!run.shares) {
      run.droppedDigits = true;
      return plain;
    }
    // The plain form may be the value itself.
    const out = (Array.isArray(plain) ? [...plain] : copyOf(plain as Plain)) as Plain;
    for (const [place, text] of Array.isArray(out) ? followItems(out, kept) : kept) {
      const key = places === 'all' ? (place as string) : places.get(place);
      // Any other value is one that the program has put there.
      if (key === undefined || !Object.is(out[key], Number(text))) continue;
      out[key] = new ExactNumber(text);
      run.exact = true;
    }
    return out;
  };
}

/** A container that has kept digits goes to bytes by way of its plain form. */
export function emittingDigits(model: TypeModel, emit: Step, viaPlain: () => Step): Step {
  if (!placesOf(model)) return emit;
  return (value, run, depth) => (digitsOf(value) ? viaPlain() : emit)(value, run, depth);
}
