import { type ArgumentMetadata, ValidationPipe } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { copyOf, isPlain } from '../../model/values';
import type { Setup } from '../setup';
import { unwrapped, wrap } from '../wrappings';
import { type Check, turnOf } from './neighbours';
import { UnreadBody, isMappedArgument } from './read-argument';
import { wasRead } from './readings';
import { type StockPipe, type Transform, checkCopy, checkRules } from './stock-rules';

// Nest gives each pipe the result of the one before, and `ValidationPipe` rebuilds what it gets by
// its own declarations. So it follows one rule here: an argument that classwire reads, it only checks,
// once it is read. The rule sits on the prototype, so that a subclass keeps its own `transform`.

const PURPOSE = 'keep ValidationPipe from emptying a mapped instance';

const prototype = ValidationPipe.prototype as unknown as StockPipe;

export function watchValidationPipes(): void {
  wrap(prototype, 'transform', PURPOSE, () => transform);
}

/** Nest's own `transform`, without that rule. */
export function stockTransform(): Transform {
  return unwrapped(prototype, 'transform', PURPOSE);
}

const lastSetups = new WeakMap<object, Setup | undefined>();

/**
 * The options of the `ClasswirePipe` that leaves this argument to the pipe of classwire/compat.
 * Without `metadata`, those of its last argument.
 */
export function setupLeftTo(pipe: object, metadata?: ArgumentMetadata): Setup | undefined {
  if (metadata) lastSetups.set(pipe, turnOf(metadata)?.setup);
  return lastSetups.get(pipe);
}

async function transform(
  this: StockPipe,
  value: unknown,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  const stock = stockTransform();
  const check: Check = (read) => checkRules(this, stock, read, metadata);
  if (wasRead(value)) return check(value);
  if (value instanceof UnreadBody) {
    value.checks.push(check);
    return value;
  }
  const turn = turnOf(metadata);
  if (turn?.isEarlier) turn.checks.push(check);
  if (turn && isMappedArgument(metadata, turn.setup.engine.settings)) {
    if (turn.isEarlier || value == null) return value;
    const type = metadata.metatype as Constructor;
    if (isPlain(value) || value instanceof type) {
      // A pipe in between, or a subclass's own `transform`, has copied the instance.
      const copy = isPlain(value) ? Object.setPrototypeOf(copyOf(value), type.prototype) : value;
      return checkCopy(this, stock, copy, metadata);
    }
  }
  return stock.call(this, value, metadata);
}

/** The checks of the `ValidationPipe`s that came before the reader, and left the argument to it. */
export function earlierChecks(given: unknown, metadata: ArgumentMetadata): readonly Check[] {
  return given instanceof UnreadBody ? given.checks : (turnOf(metadata)?.checks ?? []);
}
