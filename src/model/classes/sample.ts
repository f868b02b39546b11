import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { DefinitionError, isStackOverflow } from '../../errors/errors';
import { synchronous } from '../../errors/promises';
import { cached } from '../cached';

const samples = new WeakMap<Constructor, object>();

/** An instance as the constructor leaves it, to look at only. It is built at most once. */
export function sampleOf(type: Constructor): object {
  return cached(samples, type, () => construct(type));
}

export function construct(type: Constructor): object {
  let instance: object;
  try {
    instance = new type();
  } catch (cause) {
    return constructorFailed(type, cause);
  }
  return constructed(instance);
}

/** A constructor may return a promise in place of its instance. */
export function constructed(instance: object): object {
  return synchronous(instance, 'A constructor');
}

export function constructorFailed(type: Constructor, cause: unknown): never {
  if (isStackOverflow(cause)) throw cause;
  // Babel's legacy decorators leave an initializer that throws, for a later plugin to replace.
  if (cause instanceof Error && cause.message.startsWith('Decorating class property failed')) {
    throw new DefinitionError(
      `Babel left the fields of ${nameOf(type)} half compiled. Give its decorators plugin the version "2023-11", or run transform-class-properties after it`,
      { cause },
    );
  }
  throw new DefinitionError(
    `The constructor of ${nameOf(type)} throws without arguments. Mark a static method with ` +
      '@JsonCreator or use @JsonObject({ construct: false }), and give each member a type',
    { cause },
  );
}
