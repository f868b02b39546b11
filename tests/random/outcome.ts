import { JsonError, type TypeMismatchError } from 'classwire';
import { exactSnapshot } from './snapshot';
import type { World } from './world';

export interface Outcome<T> {
  readonly result?: T;
  readonly error?: JsonError;
  readonly calls: string[];
  /** All that a caller could tell two outcomes apart by. */
  readonly trace: unknown;
}

function errorTrace(error: JsonError) {
  const issues = (error as TypeMismatchError).issues?.map((it) => ({
    ...it,
    cause: String(it.cause),
  }));
  return { name: error.name, message: error.message, issues };
}

/** Runs an action, whose `failingCall`th call to the model's code throws. Only a `JsonError` may escape it. */
export function attempt<T>(world: World, action: () => T, failingCall = 0): Outcome<T> {
  const calls: string[] = (world.calls = []);
  world.failingCall = failingCall;
  try {
    const result = action();
    return { result, calls, trace: { result: exactSnapshot(result), calls } };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { error, calls, trace: { error: errorTrace(error), calls } };
  } finally {
    world.calls = [];
    world.failingCall = 0;
  }
}

/** `toEqual`, which is slow, runs only to show a difference. */
export function expectSame(actual: unknown, expected: unknown, what: string) {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  expect({ [what]: actual }).toEqual({ [what]: expected });
  throw new Error(`${what}: the keys are in another order`);
}

/** One character for each byte, so that a difference can be read and no bad byte is repaired. */
export function spelled(bytes: Uint8Array) {
  return Buffer.from(bytes).toString('latin1');
}
