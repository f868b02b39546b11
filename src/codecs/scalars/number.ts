import { NOTHING, js } from '../../codegen/code';
import { hasNumberConstraints } from '../../model/traits';
import type { NumberModel } from '../../model/type-model';
import { rounded } from '../../text/exact-number';
import type { Codec } from '../codec';
import type { Run } from '../run';
import { isMultiple } from './multiples';

/** The number that `coerce` makes of decimal text, or else the value as it is. */
export function coerceNumber(raw: unknown): unknown {
  return typeof raw === 'string' && /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(raw)
    ? Number(raw)
    : raw;
}

function checked({ integer, label }: NumberModel, value: unknown, run: Run): unknown {
  if (typeof value !== 'number') return run.mismatch(label, value);
  if (!Number.isFinite(value)) return run.fail('value', `expected a finite number, got ${value}`);
  if (!integer || Number.isSafeInteger(value)) return value;
  return Number.isInteger(value)
    ? run.fail('value', 'expected a safe integer, got a larger one; t.bigint() holds any')
    : run.fail('type', 'expected an integer, got a fraction');
}

/** The number, if it meets the constraints. */
function constrained(model: NumberModel, value: number, run: Run): unknown {
  const {
    min = -Infinity,
    max = Infinity,
    exclusiveMin = -Infinity,
    exclusiveMax = Infinity,
    multipleOf,
  } = model;
  if (value < min) return run.broke(model, 'min', min, `expected at least ${min}`);
  if (value > max) return run.broke(model, 'max', max, `expected at most ${max}`);
  if (value <= exclusiveMin) {
    return run.broke(model, 'exclusiveMin', exclusiveMin, `expected more than ${exclusiveMin}`);
  }
  if (value >= exclusiveMax) {
    return run.broke(model, 'exclusiveMax', exclusiveMax, `expected less than ${exclusiveMax}`);
  }
  return multipleOf && !isMultiple(value, multipleOf)
    ? run.broke(model, 'multipleOf', multipleOf, `expected a multiple of ${multipleOf}`)
    : value;
}

export const numberCodec: Codec<NumberModel> = {
  read(model) {
    const { coerce } = model;
    const isConstrained = hasNumberConstraints(model);
    return (raw, run) => {
      const value = checked(
        model,
        typeof raw === 'number' ? raw : rounded(coerce ? coerceNumber(raw) : raw),
        run,
      );
      return isConstrained && typeof value === 'number' ? constrained(model, value, run) : value;
    };
  },
  write: (model) => (value, run) => checked(model, value, run),
  test({ integer, min, max, exclusiveMin, exclusiveMax, multipleOf }, value, { reading }) {
    const isNumber = js`${integer ? Number.isSafeInteger : Number.isFinite}(${value})`;
    if (!reading) return isNumber;
    const low = min === undefined ? NOTHING : js`&&${value}>=${min}`;
    const high = max === undefined ? NOTHING : js`&&${value}<=${max}`;
    const above = exclusiveMin === undefined ? NOTHING : js`&&${value}>${exclusiveMin}`;
    const below = exclusiveMax === undefined ? NOTHING : js`&&${value}<${exclusiveMax}`;
    const step = multipleOf ? js`&&${isMultiple}(${value},${multipleOf})` : NOTHING;
    return js`${isNumber}${low}${high}${above}${below}${step}`;
  },
};
