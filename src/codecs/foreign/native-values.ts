import type { Class, Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import type { TextlessModel, TypeModel } from '../../model/type-model';
import { isPlain } from '../../model/values';
import type { Codec, Step } from '../codec';
import { FAIL } from '../failure';
import { EXACT, type Judge } from '../unions/fit';
import { isInstance } from '../wrappers/custom';

// The setting `nativeTypes`. Only `toPlain` sets `run.isNative`, so all other writing is as without it.

export type NativeTest = (value: unknown) => boolean;

export function nativeTest(types: readonly Class[]): NativeTest | undefined {
  if (!types.length) return undefined;
  return (value) =>
    (typeof value === 'object' || typeof value === 'bigint') &&
    !isPlain(value) &&
    types.some((it) => isInstance(value, it as Constructor));
}

export function writingNative(model: TypeModel, write: Step): Step {
  const keeping =
    (isDue: (value: unknown) => boolean): Step =>
    (value, run, depth) =>
      run.isNative?.(value) && isDue(value) ? value : write(value, run, depth);
  switch (model.kind) {
    case 'any':
    case 'json':
      // The driver would store an invalid date as 1970.
      return keeping((value) => !isInvalidDate(value));
    case 'date':
      return model.keepsText ? write : keeping((it) => isInstance(it, Date) && !isInvalidDate(it));
    case 'custom': {
      // Without a class, nothing would tell on reading whether a value has been converted.
      const type = model.class;
      return type ? keeping((value) => isInstance(value, type) && !isInvalidDate(value)) : write;
    }
    case 'bigint':
    case 'bytes':
    case 'url':
    case 'temporal':
      return (value, run, depth) => {
        // Plain data has room for a bigint of any size.
        if (model.kind === 'bigint' && typeof value === 'bigint' && run.isNative?.(value)) {
          return value;
        }
        const plain = write(value, run, depth);
        return plain !== FAIL && run.isNative?.(value) ? value : plain;
      };
    default:
      return write;
  }
}

function isInvalidDate(value: unknown): boolean {
  return isInstance(value, Date) && Number.isNaN(Number(value));
}

/** Every other type takes the values of its own class already. */
export function readingNative(model: TypeModel, read: Step, isNative: NativeTest): Step {
  if (model.kind !== 'json') return read;
  return (raw, run, depth) => (isNative(raw) ? raw : read(raw, run, depth));
}

export function judgingNative(model: TypeModel, judge: Judge, isNative: NativeTest): Judge {
  if (model.kind !== 'json') return judge;
  return (value, run, depth) =>
    isNative(value) ? EXACT.with({ isBlind: true }) : judge(value, run, depth);
}

export function needsConverter({ label }: TextlessModel): never {
  throw new DefinitionError(
    `JSON has no form for ${label}. nativeTypes serves plain data only: list the class in converters too`,
  );
}

export const textlessCodec: Codec<TextlessModel> = {
  read:
    ({ label }) =>
    (raw, run) =>
      run.mismatch(label, raw, '; to read it from JSON, list its class in converters'),
  write: (model) => () => needsConverter(model),
};
