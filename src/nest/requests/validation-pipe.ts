import { type ArgumentMetadata, ValidationPipe } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import type { Settings } from '../../model/settings';
import { copyOf, isPlain } from '../../model/values';
import type { Setup } from '../setup';
import { currentEntry, isCompatPipe, isOurPipe, isSameArgument } from './entry';
import { UnreadBody, isMappedArgument } from './read-argument';
import { wasRead } from './readings';
import { type StockPipe, type Transform, checkCopy, checkRules } from './stock-rules';

// Nest gives each pipe the result of the one before, and `ValidationPipe` rebuilds what it gets by
// its own declarations. So it follows one rule here: an argument that classwire reads, it only checks,
// once it is read. The rule sits on the prototype, since that alone reaches every instance wherever
// it is installed or whenever it is made. For all other arguments it changes nothing.

/** A `ClasswirePipe`, as its neighbours see it. */
export interface Reader {
  readonly setup: Setup;
  readonly settings: Settings;
  /** The global pipes of its application, if it is one of them. */
  globalPipes(): readonly unknown[];
}

interface Installation {
  readonly stock: Transform;
  readonly readers: Set<WeakRef<Reader>>;
}

/** On the prototype, so that the copies of the package share one. */
const INSTALLATION = Symbol.for('classwire.nest.validation-pipe');

const prototype = ValidationPipe.prototype as unknown as StockPipe & {
  [INSTALLATION]?: Installation;
};

function installation(): Installation {
  if (prototype[INSTALLATION]) return prototype[INSTALLATION];
  const value: Installation = { stock: prototype.transform, readers: new Set() };
  Object.defineProperty(prototype, INSTALLATION, { value });
  prototype.transform = transform;
  return value;
}

export function announce(reader: Reader): void {
  const { readers } = installation();
  for (const it of readers) if (!it.deref()) readers.delete(it);
  readers.add(new WeakRef(reader));
}

/** Nest's own `transform`, without that rule. */
export function stockTransform(): Transform {
  return prototype[INSTALLATION]?.stock ?? prototype.transform;
}

/**
 * Whether the argument also has the pipe of classwire/compat. That one then reads it, with the
 * reader's options, so that the client gets one format of errors.
 */
export function leavesToCompat(reader: Reader, metadata: ArgumentMetadata): boolean {
  const pipes = reader.globalPipes();
  if (pipes.some(isCompatPipe)) return true;
  const entry = pipes.length ? currentEntry() : undefined;
  if (!entry?.hasCompat(metadata)) return false;
  entry.leftWith = reader.setup;
  return true;
}

/** The options of the module whose pipe leaves its arguments to this one. */
export function setupLeftTo(pipe: object): Setup | undefined {
  for (const it of prototype[INSTALLATION]?.readers ?? []) {
    const reader = it.deref();
    if (reader?.globalPipes().includes(pipe)) return reader.setup;
  }
  return currentEntry()?.leftWith;
}

/** The reader among the same global pipes, and whether it comes later. */
function neighbourOf(pipe: StockPipe): { settings: Settings; isLater: boolean } | undefined {
  for (const it of installation().readers) {
    const reader = it.deref();
    const pipes = reader?.globalPipes() ?? [];
    if (!reader || !pipes.includes(pipe)) continue;
    return { settings: reader.settings, isLater: pipes.indexOf(pipe) < pipes.findIndex(isOurPipe) };
  }
  return undefined;
}

async function transform(
  this: StockPipe,
  value: unknown,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  const { stock } = installation();
  const check = (read: unknown): Promise<unknown> => checkRules(this, stock, read, metadata);
  if (wasRead(value)) return check(value);
  const [neighbour, entry] = [neighbourOf(this), currentEntry()];
  if (value instanceof UnreadBody) {
    if (!neighbour) value.checks.push(check);
    return value;
  }
  const settings = neighbour?.settings ?? (entry?.isPiped(metadata) ? entry.settings : undefined);
  if (settings && isMappedArgument(metadata, settings)) {
    const isLater = neighbour
      ? neighbour.isLater
      : !entry?.read.some((it) => isSameArgument(it, metadata));
    if (isLater && !neighbour) entry?.waiting.push([this, metadata]);
    if (isLater || value == null) return value;
    if (isPlain(value) || value instanceof (metadata.metatype as Constructor)) {
      // A pipe in between, or a subclass's own `transform`, has copied the instance.
      const type = metadata.metatype as Constructor;
      const copy = isPlain(value) ? Object.setPrototypeOf(copyOf(value), type.prototype) : value;
      return checkCopy(this, stock, copy, metadata);
    }
  }
  return stock.call(this, value, metadata);
}

/** The checks of the `ValidationPipe`s that came before the reader, and left the argument to it. */
export function earlierChecks(
  reader: Reader,
  given: unknown,
  metadata: ArgumentMetadata,
): ((value: unknown) => Promise<unknown>)[] {
  const globalPipes = reader.globalPipes();
  const waiting = currentEntry()?.waiting.filter(([, it]) => isSameArgument(it, metadata)) ?? [];
  const pipes = [
    ...globalPipes.slice(0, globalPipes.findIndex(isOurPipe)),
    ...waiting.map(([it]) => it),
  ];
  return pipes
    .filter((it) => it instanceof ValidationPipe)
    .map(
      (pipe) => (value: unknown) =>
        checkRules(pipe as unknown as StockPipe, installation().stock, value, metadata),
    )
    .concat(given instanceof UnreadBody ? given.checks : []);
}
