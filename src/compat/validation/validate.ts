import type { ValidationError, ValidationPipeOptions } from '@nestjs/common';
import { Checkers } from './checkers';
import type { Library } from './library';
import { policyOf } from './plan';
import { type Check, Run, errorsIn } from './run';

/** What the pipe knows, and class-validator's options do not say. */
export interface Surroundings {
  readonly codegen: boolean;
  /** An object that may not stand where a nested one is expected. */
  isRefused(value: object): boolean;
  isMapped(type: unknown): boolean;
  /** An instance inside one of the other kind of class, which the pipe checks by itself. */
  isPart(value: object): boolean;
}

const RULES_ONLY = { undeclared: 'keep', needsRules: false } as const;

/** Gives what class-validator's `validate` gives, with the same calls of the user's functions. */
export function validateByPlans(
  library: Library,
  object: object,
  options: ValidationPipeOptions,
  { codegen, isRefused, isMapped, isPart }: Surroundings,
): Promise<ValidationError[]> {
  const policy = policyOf(options);
  const checkers = Checkers.of(library, policy, codegen);
  const checkFor = (type: unknown): Check => {
    if (!isMapped(type) && !isMapped(object.constructor)) return checkers.for(type);
    // Which members a mapped class has was settled when it was read. Rules that it still has count.
    const own = isMapped(type) ? { ...policy, ...RULES_ONLY } : policy;
    const check = Checkers.of(library, own, codegen).for(type);
    return (value, run) => (value !== object && isPart(value) ? undefined : check(value, run));
  };
  const run = new Run(library, options, checkFor, isRefused);
  const faults = run.object(object) ?? [];
  return Promise.all(run.pending).then(() => errorsIn(faults));
}
