import { quote } from '../../errors/issue';
import type { DateModel } from '../../model/type-model';
import { builtinTag, kindOf } from '../../model/values';
import { rounded } from '../../text/exact-number';
import type { Codec, Step } from '../codec';
import type { Fail } from '../failure';
import type { Run } from '../run';
import { coerceNumber } from './number';

const INVALID = 'expected a valid Date, got an invalid one';

function isDate(value: unknown): value is Date {
  return value instanceof Date || builtinTag(value) === 'Date';
}

/** Without metadata, `@JsonDateTime` alone on an array means one date. */
function mismatch({ keepsText }: DateModel, expected: string, value: unknown, run: Run): Fail {
  const hint = `; the type of a list is [${keepsText ? 'String' : 'Date'}]`;
  return run.mismatch(expected, value, Array.isArray(value) ? hint : '');
}

function refuse(model: DateModel, raw: unknown, run: Run): Fail {
  const { label, notation } = model;
  if (isDate(raw) && Number.isNaN(raw.getTime())) return run.fail('value', INVALID);
  if (kindOf(raw) !== notation.wire) return mismatch(model, label, raw, run);
  const got = typeof raw === 'object' ? 'an object that holds no such date' : quote(raw);
  // 1111-11-11 11:11 exists in every format, so it tells a wrong day or hour from a wrong form.
  const hasForm = typeof raw === 'string' && notation.parse(raw.replace(/\d/g, '1'));
  return run.fail(
    'value',
    `expected ${label}, got ${got}${hasForm ? ', which does not exist' : ''}`,
  );
}

function writeDate(model: DateModel): Step {
  const { format } = model.notation;
  return (value, run) => {
    if (!isDate(value)) return mismatch(model, 'a Date', value, run);
    const time = value.getTime();
    if (Number.isNaN(time)) return run.fail('value', INVALID);
    return (
      format(time) ??
      run.fail(
        'value',
        `${value.toISOString()} would not read back from ${model.label}; the format has no room for its year or its offset`,
      )
    );
  };
}

function checkText(model: DateModel): Step {
  return (text, run) =>
    Number.isNaN(model.notation.parse(text)) ? refuse(model, text, run) : text;
}

function read(model: DateModel): Step {
  const { parse, wire } = model.notation;
  if (model.keepsText) {
    const fromDate = writeDate(model);
    const fromText = checkText(model);
    return (raw, run, depth) =>
      (typeof raw !== 'string' && isDate(raw) ? fromDate : fromText)(raw, run, depth);
  }
  const takesText = model.coerce && wire === 'number';
  return (given, run) => {
    let time = parse(given);
    if (!Number.isNaN(time)) return new Date(time);
    const raw = takesText ? coerceNumber(rounded(given)) : rounded(given);
    time = isDate(raw) ? raw.getTime() : parse(raw);
    return Number.isNaN(time) ? refuse(model, raw, run) : new Date(time);
  };
}

export const dateCodec: Codec<DateModel> = {
  read,
  write: (model) => (model.keepsText ? checkText(model) : writeDate(model)),
};
