import { type Descriptor, type DescriptorKind, isDescriptor } from '../../declarations/descriptor';
import { DefinitionError } from '../../errors/errors';

// prettier-ignore
const MOST_ARGUMENTS: Record<DescriptorKind, number> = {
  boolean: 0, null: 0, numberText: 0, url: 0, json: 0, unknown: 0,
  string: 1, number: 1, int: 1, bigint: 1, bytes: 1, set: 1, record: 1, object: 1, nullable: 1,
  optional: 1, lazy: 1, param: 1,
  date: 2, array: 2, map: 2, custom: 2, preprocess: 2,
  enum: 3, refine: 3,
  literal: Infinity, tuple: Infinity, union: Infinity, generic: Infinity,
};

const HINTS: Partial<Record<DescriptorKind, string>> = {
  record: '. Its keys are always strings: write t.record(Value), or t.map(Key, Value)',
};

function isType(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 1 && isType(value[0]);
  return typeof value === 'function' || isDescriptor(value);
}

/** A type that would be ignored is one that the user counts on. Other surplus arguments are harmless. */
export function refuseSurplusTypes({ kind, args }: Descriptor): void {
  // `list.map(t.optional)` passes an index and the list, which may look like `[type]`.
  if (args.length === 3 && typeof args[1] === 'number' && Array.isArray(args[2])) return;
  const surplus = args.findIndex((it, index) => index >= MOST_ARGUMENTS[kind] && isType(it));
  if (surplus < 0) return;
  throw new DefinitionError(
    `t.${kind} has no use for the type that is its argument ${surplus + 1}${HINTS[kind] ?? ''}`,
  );
}
