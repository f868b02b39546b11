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

function couldBeValue(raw: unknown): boolean {
  return ['string', 'number'].includes(typeof rounded(raw));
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
  /** The name and the value in an object. `coerce` also takes the keys as no policy has spelled them. */
  const halves = (raw: object): unknown[] => {
    const sent = [part(raw, nameKey), part(raw, valueKey)];
    const isWhole = !sent.includes(undefined);
    if (isWhole || !coerce) return sent;
    return [sent[0] ?? part(raw, 'name'), sent[1] ?? part(raw, 'value')];
  };
  /** Beside other keys, a `name` or a `value` alone is more likely part of some other object. */
  const isHalf = (raw: object): boolean => coerce && Object.keys(raw).length === 1;
  const byBoth = (raw: unknown): unknown => {
    if (!isObject(raw)) return undefined;
    const [name, value] = halves(raw);
    const [named, valued] = [byName(name), byValue(value)];
    return named === valued || isHalf(raw) ? (named ?? valued) : undefined;
  };
  const own = { value: byValue, name: byName, full: byBoth }[format];

  /** A member that this program does not know yet, as opposed to a value that no enum could have. */
  const isUnknownMember = (raw: unknown): boolean => {
    if (!isObject(raw)) {
      return model.wire.includes(kindOf(raw) as JsonKind) || (coerce && couldBeValue(raw));
    }
    if (format !== 'full' && !coerce) return false;
    const [name, value] = halves(raw);
    if (typeof name !== 'string') return isHalf(raw) && couldBeValue(value);
    return byName(name) === undefined && (format === 'full' || isHalf(raw) || couldBeValue(value));
  };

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
