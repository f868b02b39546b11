import { NOTHING, js } from '../../codegen/code';
import type { NumberModel } from '../../model/type-model';
import { rounded } from '../../text/exact-number';
import type { Codec } from '../codec';
import type { Run } from '../run';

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

export const numberCodec: Codec<NumberModel> = {
  read(model) {
    const { min = -Infinity, max = Infinity, coerce } = model;
    return (raw, run) => {
      const value = checked(
        model,
        typeof raw === 'number' ? raw : rounded(coerce ? coerceNumber(raw) : raw),
        run,
      );
      if (typeof value !== 'number' || (value >= min && value <= max)) return value;
      return value < min
        ? run.broke(model, 'min', min, `expected at least ${min}`)
        : run.broke(model, 'max', max, `expected at most ${max}`);
    };
  },
  write: (model) => (value, run) => checked(model, value, run),
  test({ integer, min, max }, value, { reading }) {
    const low = reading && min !== undefined ? js`&&${value}>=${min}` : NOTHING;
    const high = reading && max !== undefined ? js`&&${value}<=${max}` : NOTHING;
    return js`${integer ? Number.isSafeInteger : Number.isFinite}(${value})${low}${high}`;
  },
};
