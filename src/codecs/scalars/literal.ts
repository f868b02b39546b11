import { type Code, join, js } from '../../codegen/code';
import { quote } from '../../errors/issue';
import type { LiteralModel } from '../../model/type-model';
import { type JsonKind, kindOf } from '../../model/values';
import { rounded } from '../../text/exact-number';
import type { Codec, Linker, Step } from '../codec';
import type { Fail } from '../failure';
import type { Run } from '../run';
import { coerceBoolean } from './boolean';
import { numberAsText } from './exact';
import { coerceNumber } from './number';

/** The value, and under `coerce` all else that it may stand for. */
export function readings(raw: unknown, coerce: boolean): unknown[] {
  const value = rounded(raw);
  if (!coerce) return [value];
  return [value, coerceNumber(value), coerceBoolean(value), numberAsText(raw)];
}

/** Refuses a value that is not among a fixed few. One of the right kind is quoted. */
export function notAllowed(
  model: { label: string; wire: readonly JsonKind[] },
  given: unknown,
  run: Run,
): Fail {
  const value = rounded(given);
  return typeof value !== 'object' && model.wire.includes(kindOf(value) as JsonKind)
    ? run.fail('value', `expected ${model.label}, got ${quote(value)}`)
    : run.mismatch(model.label, value);
}

/** Comparing in place beats a call only for a few values. */
export function testAmong(values: readonly unknown[], value: Code): Code | undefined {
  return values.length > 8
    ? undefined
    : js`(${join(
        values.map((it) => js`${value}===${it}`),
        js`||`,
      )})`;
}

function convert(model: LiteralModel, { reading }: Linker): Step {
  const values = new Set<unknown>(model.values);
  return (value, run) => {
    if (values.has(value)) return value;
    const matches = readings(value, reading && model.coerce).filter((it) => values.has(it));
    return matches.length ? matches[0] : notAllowed(model, value, run);
  };
}

export const literalCodec: Codec<LiteralModel> = {
  read: convert,
  write: convert,
  test: (model, value) => testAmong(model.values, value),
};
