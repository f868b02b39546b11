import type { ValidationPipeOptions } from '@nestjs/common';
import { areSame } from '../transform/metadata';
import { type PipeInternals, type Steps, takeSteps } from './steps';

/** What Nest asked for when it last accepted an argument of one pipe. */
interface Script {
  /** The pipe's options at that time. A subclass may change them for each request. */
  readonly state: readonly unknown[];
  readonly preparations: readonly ((steps: Steps) => void)[];
  readonly options: ValidationPipeOptions;
  readonly staysLent: boolean;
}

const scripts = new WeakMap<PipeInternals, Script>();

function stateOf({ validatorOptions: options }: PipeInternals): unknown[] {
  const state: unknown[] = [options.validationError?.target, options.validationError?.value];
  for (const key in options) state.push(key, options[key as keyof typeof options]);
  return state;
}

/** As `takeSteps`. It saves running Nest's method, which costs more than checking a small body. */
export async function repeatSteps(pipe: PipeInternals, steps: Steps): Promise<boolean> {
  const [script, state] = [scripts.get(pipe), stateOf(pipe)];
  if (!script || !areSame(script.state, state)) return record(pipe, steps, state);
  for (const prepare of script.preparations) prepare(steps);
  const errors = await steps.validate({ ...script.options });
  return errors.length ? takeSteps(pipe, { validate: () => errors }) : script.staysLent;
}

async function record(pipe: PipeInternals, steps: Steps, state: unknown[]): Promise<boolean> {
  const preparations: Script['preparations'][number][] = [];
  const take = (prepare: (it: Steps) => void): void => {
    preparations.push(prepare);
    prepare(steps);
  };
  let options!: ValidationPipeOptions;
  const staysLent = await takeSteps(pipe, {
    closeGaps: (isBuilt) => take((it) => it.closeGaps?.(isBuilt)),
    build: () => take((it) => it.build?.()),
    validate: (given) => {
      options = { ...given };
      return steps.validate(given);
    },
  });
  if (areSame(state, stateOf(pipe))) scripts.set(pipe, { state, preparations, options, staysLent });
  return staysLent;
}
