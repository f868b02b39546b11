import { Run } from '../codecs/run';
import { TypeMismatchError } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { wordingAt } from '../errors/wording';
import { inContext } from '../serializer/call-context';
import type { CallOptions } from '../serializer/call-options';
import { Engine } from '../serializer/engine';
import type { Root } from '../serializer/program';
import { Serializer, engineOf } from '../serializer/serializer';
import { underPath } from '../stream/places';
import { Copier } from './copy';
import { type Place, segmentsOf } from './place';

const twins = new WeakMap<Engine, Engine>();

/** The engine of another copy of the package would not know our `ExactNumber`, so it gets a twin. */
function engineAt({ context }: Place): Engine {
  const engine: Engine = engineOf(context.serializer);
  if ((engine as object) instanceof Engine) return engine;
  if (!twins.has(engine)) twins.set(engine, engineOf(new Serializer(engine.settings)));
  return twins.get(engine) as Engine;
}

/** Whether the type needs the digits of numbers, which only a copy can hold. */
export function readsCopy(root: Root): boolean {
  return Boolean(root.exactNumbers || root.holdsDigits);
}

/** The value as the core's parser would have given it for this type. */
export function inputFor(root: Root, place: Place): unknown {
  if (!readsCopy(root)) return place.value;
  return new Copier(place.context.settings, 'inside').copy(place).value;
}

export function readAs(place: Place, type: unknown, call?: CallOptions): unknown {
  const engine = engineAt(place);
  const root = engine.root(type, call);
  try {
    const input = inputFor(root, place);
    return wordingAt(
      () => segmentsOf(place),
      () => inContext(call?.context, () => engine.readPlain(root, input, true)),
    );
  } catch (error) {
    throw place.parent ? underPath(error, segmentsOf(place)) : error;
  }
}

/** Reads a scalar, or gives null. Asking first saves the cost of an exception. */
export function readOrNull(place: Place | undefined, type: unknown): unknown {
  if (!place) return null;
  const engine = engineAt(place);
  const root = engine.root(type);
  const input = inputFor(root, place);
  const fit = root.program.reader.fit(root.model);
  if (!fit(input, new Run(Infinity, 1, true, false), 0).fits) return null;
  try {
    return engine.readPlain(root, input);
  } catch (error) {
    // Asking runs no converter, which may still refuse the value.
    if (error instanceof TypeMismatchError) return null;
    throw error;
  }
}

/** The result of the first reader that finds the data as it expects. */
export function firstThatReads<T>(readers: readonly (() => T)[], maxIssues: number): T {
  const issues: Issue[] = [];
  for (const [index, read] of readers.entries()) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TypeMismatchError)) throw error;
      for (const issue of error.issues.slice(0, maxIssues - issues.length)) {
        issues.push({ ...issue, message: `branch ${index + 1}: ${issue.message}` });
      }
    }
  }
  throw new TypeMismatchError(issues);
}
