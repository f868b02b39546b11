import { js } from '../../codegen/code';
import type { BooleanModel } from '../../model/type-model';
import { rounded } from '../../text/exact-number';
import type { Codec, Step } from '../codec';

/** The boolean that `coerce` makes of `true`, `false`, `1` or `0`, or else the value as it is. */
export function coerceBoolean(raw: unknown): unknown {
  const value = rounded(raw);
  if (value === 'true' || value === '1' || value === 1) return true;
  return value === 'false' || value === '0' || value === 0 ? false : raw;
}

function convert({ label }: BooleanModel, coerce: boolean): Step {
  return (given, run) => {
    const value = coerce ? coerceBoolean(given) : given;
    return typeof value === 'boolean' ? value : run.mismatch(label, value);
  };
}

export const booleanCodec: Codec<BooleanModel> = {
  read: (model) => convert(model, model.coerce),
  write: (model) => convert(model, false),
  test: (_, value) => js`typeof ${value}==="boolean"`,
};
