import { SetMetadata } from '@nestjs/common';
import type { Route } from '../routes/routes';

const UNCHECKED = Symbol.for('classwire.nest.unchecked');

/**
 * Tells the start-up check that this route, or each route of this class, is meant to get input that
 * nothing checks or converts. Parameters of a mapped class are still read and checked.
 *
 * @example
 * `class Hooks { @Post() @JsonUnchecked() receive(@Body() event: unknown) {} }`
 */
export function JsonUnchecked(): ClassDecorator & MethodDecorator {
  return SetMetadata(UNCHECKED, true);
}

export function isMarkedUnchecked({ controller, handler }: Route): boolean {
  return [handler, controller].some((it) => Reflect.getMetadata(UNCHECKED, it));
}
