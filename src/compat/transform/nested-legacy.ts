import { nameOf } from '../../declarations/class-options';
import { registry } from '../../declarations/registry';
import { lineage } from '../../declarations/store';
import { t } from '../../declarations/t';
import type { Constructor, Type } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import { isDecoratedClass } from '../../nest/mapped';
import { isServed } from '../../nest/setup';
import { transformerCopies, validatorStorage } from '../../nest/startup/legacy/storages';
import { type Storage, rulesOf } from './metadata';

// A class of the old libraries may be the type of a mapped class's member. The model takes it for a
// class with a converter, whose wire form is any object.

/** Builds an instance of a legacy class from an object, and sees to it that it is validated. */
export type LegacyReader = (type: Constructor, plain: object) => unknown;

/** Gives what class-transformer gives for the instance. */
export type LegacyWriter = (instance: object, type: Constructor) => unknown;

let reader: LegacyReader | undefined;

/**
 * Runs `work`, which reads a mapped class, with `read` for the legacy classes in it. At any other
 * time, reading one is an error: nothing would run its validators.
 */
export function readingLegacyClasses<T>(read: LegacyReader, work: () => T): T {
  const outer = reader;
  reader = read;
  try {
    return work();
  } finally {
    reader = outer;
  }
}

function read(type: Constructor, plain: object): unknown {
  if (reader) return reader(type, plain);
  // The program's own, not input.
  if (plain instanceof type) return plain;
  throw new DefinitionError(
    `${nameOf(type)} is declared for class-validator or class-transformer, so only the ` +
      "ValidationPipe of classwire/compat can read it. Use that, or classwire's decorators",
  );
}

export function hasTransformerRules(storage: object, type: Constructor): boolean {
  return rulesOf(storage as Storage, lineage(type)).length > 0;
}

/** Whether the class has decorators of the old libraries, and none of ours. */
export function isLegacyClass(type: Constructor): boolean {
  if (isDecoratedClass(type)) return false;
  return (
    !!validatorStorage()?.getTargetValidationMetadatas(type, '', false, false).length ||
    transformerCopies().some(({ storage }) => hasTransformerRules(storage, type))
  );
}

/**
 * From now on, every serializer takes a legacy class as a type. One that maps it already, by
 * `fields: 'all'`, goes on doing so unless it serves requests.
 */
export function admitLegacyClasses(write: LegacyWriter): void {
  const converters = new WeakMap<Constructor, Type>();
  const converterFor = (type: Constructor): Type =>
    t.custom(t.record(t.optional(t.unknown())), {
      read: (plain) => read(type, plain),
      write: (instance) => write(instance as object, type) as Record<string, never>,
    });
  registry.converterOf = (type, settings) => {
    if (settings.fields === 'all' && !isServed(settings)) return undefined;
    return isLegacyClass(type) ? cached(converters, type, () => converterFor(type)) : undefined;
  };
}
