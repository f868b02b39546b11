import type { JsonPropertyOptions } from 'classwire';
import type { Constructor } from './dialects';
import { define } from './leaves';
import type { Shape } from './world';

export interface Member {
  /** Its own skip options, which beat the settings. */
  readonly skips?: JsonPropertyOptions;
  readonly name: string;
  /** Its key on the wire, unless it is the tag or `@JsonExtra`. */
  readonly key?: string;
  readonly shape: Shape;
  readonly storage: 'field' | 'accessor' | 'getter' | 'private';
  readonly optional: boolean;
  /** Makes the value that the constructor gives it. */
  readonly initial?: () => unknown;
  /** Mapped both ways, under the world's settings and view. */
  readonly returns: boolean;
  /** It holds the tag. */
  readonly isTag?: boolean;
  readonly features: readonly string[];
}

/** A random class, as the generator knows it: apart from the library's own model. */
export interface ClassSpec {
  readonly type: Constructor;
  readonly name: string;
  /** With the inherited ones. */
  readonly members: readonly Member[];
  readonly making: 'constructor' | 'no constructor' | 'creator';
  readonly tag?: string | number;
  readonly features: readonly string[];
}

/** By prototype, and by the object itself for a look-alike. */
export const specs = new WeakMap<object, ClassSpec>();

/** The values behind accessors and private members. */
export const hiddenValues = new WeakMap<object, Map<string, unknown>>();

export function specOf(value: object) {
  return specs.get(value) ?? specs.get(Object.getPrototypeOf(value));
}

/** Sets a member without running the class's code. */
export function put(
  target: object,
  { name, storage }: Pick<Member, 'name' | 'storage'>,
  value: unknown,
) {
  if (storage === 'field' || specs.has(target)) return define(target, name, value);
  hiddenValues.set(target, (hiddenValues.get(target) ?? new Map()).set(name, value));
}

/** Gets a member without running the class's code. */
export function peek(target: object, name: string): unknown {
  const own = Object.getOwnPropertyDescriptor(target, name);
  return own ? own.value : hiddenValues.get(target)?.get(name);
}
