import type { Type } from './type';

const DESCRIPTOR = Symbol.for('classwire.type');

// prettier-ignore
export const DESCRIPTOR_KINDS = [
  'string', 'number', 'int', 'boolean', 'null', 'literal', 'date', 'enum', 'bigint', 'numberText',
  'bytes', 'url', 'array', 'set', 'tuple', 'record', 'map', 'object', 'nullable', 'optional',
  'union', 'json', 'unknown', 'custom', 'refine', 'preprocess', 'lazy', 'param', 'generic',
] as const;

export type DescriptorKind = (typeof DESCRIPTOR_KINDS)[number];

/** What a `t.*` call records: its arguments, unchecked. The model gives them meaning. */
export interface Descriptor {
  readonly kind: DescriptorKind;
  readonly args: readonly unknown[];
}

/** The `t` function for one kind of type. */
export function recorder(kind: DescriptorKind): (...args: readonly unknown[]) => Type<never> {
  const record = (args: readonly unknown[]): Type<never> =>
    Object.freeze({ [DESCRIPTOR]: true, kind, args }) as unknown as Type<never>;
  // Shared, so that `t.int()` written at a call site is resolved once and not on each call.
  const bare = record([]);
  return (...args) => (args.length ? record(args) : bare);
}

export function isDescriptor(type: unknown): type is Descriptor {
  return typeof type === 'object' && type !== null && DESCRIPTOR in type;
}
