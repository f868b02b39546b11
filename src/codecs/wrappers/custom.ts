import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { neverAwaited, synchronous } from '../../errors/promises';
import type { CustomModel } from '../../model/type-model';
import { builtinName } from '../../model/types/builtin-types';
import { builtinTag, isPlain } from '../../model/values';
import type { Codec, Step } from '../codec';
import { FAIL } from '../failure';
import { byClass } from '../unions/claims';
import { EXACT, GUESSED, MISFIT } from '../unions/fit';

/** A primitive counts too, and so do a `Date` of another realm and a `Decimal` of another copy. */
export function isInstance(value: unknown, type: Constructor): boolean {
  if (value == null) return false;
  if (Object(value) instanceof type) return true;
  const tag = builtinTag(value);
  return (
    Reflect.get(globalThis, tag) === type ||
    (tag === 'Date' && builtinName(type) === tag) ||
    Object.getOwnPropertyDescriptor(type.prototype, Symbol.toStringTag)?.value === tag
  );
}

/** Whether the input is already what the converter would give, as in a database row. */
function isConverted(model: CustomModel, raw: unknown): boolean {
  const couldBeOne = typeof raw === 'object' || typeof raw === 'bigint';
  return couldBeOne && !!model.class && isInstance(raw, model.class);
}

function converting({ write, inner, class: type }: CustomModel, next: Step): Step {
  return (value, run, depth) => {
    if (type && !isInstance(value, type)) {
      return run.mismatch(`an instance of ${nameOf(type)}`, value);
    }
    let wire: unknown;
    try {
      wire = synchronous(write(neverAwaited(value)), 'A converter or toJSON');
    } catch (error) {
      return run.threw('the converter', error, value, inner);
    }
    return next(wire, run, depth);
  };
}

export const customCodec: Codec<CustomModel> = {
  read(model, link) {
    const step = link.step(model.inner);
    return (raw, run, depth) => {
      const isReady = isConverted(model, raw);
      if (isReady && !model.isLent) return raw;
      // Such a class's own rules judge an instance too, and what a transport has parsed, as GraphQL does a date.
      const isOwn = model.isLent && (isReady || (!run.owns && !run.references && isPlain(raw)));
      const wire = isOwn ? raw : step(raw, run, depth);
      try {
        // The value in memory may be a promise, as that of a lazy relation is.
        return wire === FAIL ? FAIL : neverAwaited(model.read(wire));
      } catch (error) {
        return run.threw('the converter', error, wire, model.inner);
      }
    };
  },
  write: (model, link) => converting(model, link.step(model.inner)),
  emit: (model, link) => converting(model, link.emit(model.inner)),
  fit(model, link) {
    const type = model.class;
    const own = type ? EXACT.claimed(byClass(type)) : EXACT.with({ flaws: GUESSED, isBlind: true });
    if (!link.reading) return (value) => (!type || isInstance(value, type) ? own : MISFIT);
    const judge = link.fit(model.inner);
    return (raw, run, depth) => (isConverted(model, raw) ? own : judge(raw, run, depth));
  },
};
