import type { ValidationError, ValidationPipeOptions } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { Checkers } from './checkers';
import type { Library } from './library';
import { policyOf } from './plan';
import { type Check, Run, errorsIn } from './run';

/** What the pipe knows, and class-validator's options do not say. */
export interface Surroundings {
  readonly codegen: boolean;
  /** An object that may not stand where a nested one is expected. */
  isRefused(value: object): boolean;
  isMapped(type: unknown): type is Constructor;
}

/** Gives what class-validator's `validate` gives, with the same calls of the user's functions. */
export function validateByPlans(
  library: Library,
  object: object,
  options: ValidationPipeOptions,
  { codegen, isRefused, isMapped }: Surroundings,
): Promise<ValidationError[]> {
  const policy = policyOf(options);
  const checkers = Checkers.of(library, policy, codegen);
  // Which members a mapped class has was settled when it was read. Rules that it still has do count.
  const checkFor = (type: unknown): Check =>
    isMapped(type)
      ? Checkers.of(library, { ...policy, undeclared: 'keep', needsRules: false }, codegen).for(type)
      : checkers.for(type);
  const run = new Run(library, options, checkFor, isRefused);
  const faults = run.object(object) ?? [];
  return Promise.all(run.pending).then(() => errorsIn(faults));
}
