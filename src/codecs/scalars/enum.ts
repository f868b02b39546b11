import { labelOfValues } from '../../model/traits';
import type { EnumModel } from '../../model/type-model';
import { type JsonKind, foldKey, getKey, isObject, kindOf } from '../../model/values';
import { rounded } from '../../text/exact-number';
import type { Codec, Step } from '../codec';
import { findKey } from '../objects/members/spellings';
import { notAllowed, readings, testAmong } from './literal';

/** Where several names share a value, the first is written. */
function namesByValue({ cases }: EnumModel): Map<unknown, string> {
  return new Map([...cases].reverse().map(([name, value]) => [value, name]));
}

function read(model: EnumModel): Step {
  const { cases, format, nameKey, valueKey, fallback, coerce, caseInsensitive } = model;
  const names = namesByValue(model);
  const folded = new Map(
    [...cases].reverse().map(([name, value]) => [foldKey(name, caseInsensitive), value]),
  );

  const byValue = (raw: unknown): unknown =>
    names.has(raw) ? raw : readings(raw, coerce).find((it) => names.has(it));
  const byName = (raw: unknown): unknown =>
    typeof raw === 'string'
      ? (cases.get(raw) ?? folded.get(foldKey(raw, caseInsensitive)))
      : undefined;
  const part = (raw: object, key: string): unknown =>
    getKey(raw, findKey(raw, key, caseInsensitive));
  const byBoth = (raw: unknown): unknown => {
    const value = isObject(raw) ? byName(part(raw, nameKey)) : undefined;
    return value !== undefined && value === byValue(part(raw as object, valueKey))
      ? value
      : undefined;
  };
  const own = { value: byValue, name: byName, full: byBoth }[format];

  /** A member that this program does not know yet, as opposed to a value that no enum could have. */
  const isUnknownMember = (raw: unknown): boolean =>
    isObject(raw)
      ? format === 'full' &&
        typeof part(raw, nameKey) === 'string' &&
        byName(part(raw, nameKey)) === undefined
      : model.wire.includes(kindOf(raw) as JsonKind) ||
        (coerce && ['string', 'number'].includes(typeof rounded(raw)));

  return (raw, run) => {
    const value = own(raw) ?? (coerce ? (byValue(raw) ?? byName(raw) ?? byBoth(raw)) : undefined);
    if (value !== undefined) return value;
    if (fallback !== undefined && isUnknownMember(raw)) return fallback;
    return format === 'full' && isObject(raw)
      ? run.fail('value', `expected ${model.label}, got one that matches no member`)
      : notAllowed(model, raw, run);
  };
}

function write(model: EnumModel): Step {
  const { format, nameKey, valueKey } = model;
  const names = namesByValue(model);
  const inMemory = {
    label: labelOfValues(model.cases.values()),
    wire: ['string', 'number'] as const,
  };
  return (value, run) => {
    const name = names.get(value);
    if (name === undefined) return notAllowed(inMemory, value, run);
    if (format === 'value') return value;
    return format === 'name' ? name : { [nameKey]: name, [valueKey]: value };
  };
}

export const enumCodec: Codec<EnumModel> = {
  read,
  write,
  test: ({ format, cases }, value) =>
    format === 'value' ? testAmong([...cases.values()], value) : undefined,
};
