import { createParamDecorator } from '@nestjs/common';
import type { TypeLike } from '../../declarations/type';
import type { HttpRequest } from './body';
import { ClasswirePipe } from './pipe';
import { UnreadBody } from './read-argument';
import {
  type RouteOptions,
  type RouteType,
  type UntypedRequest,
  callFor,
  routeType,
} from '../routes/route-type';

/** Marks the parameters of `@JsonBody` among those of other custom decorators, in any copy. */
const BODY_TYPE = Symbol.for('classwire.nest.body');

interface Marked {
  readonly [BODY_TYPE]: RouteType;
}

/** The type in a parameter's data, if its decorator is `@JsonBody`. */
export function bodyTypeIn(data: unknown): RouteType | undefined {
  return (data as Partial<Marked> | undefined)?.[BODY_TYPE];
}

const decorator = createParamDecorator(({ [BODY_TYPE]: declared }: Marked, context) => {
  // A message handler has its payload where a route has its request, and a gateway after the client.
  const kind = context.getType();
  const first: HttpRequest = context.getArgByIndex(0);
  const request = kind === 'http' ? first : undefined;
  const value = request ? request.body : context.getArgByIndex(kind === 'ws' ? 1 : 0);
  return new UnreadBody({ value, type: declared.type, call: callFor(declared, first), request });
});

/**
 * Reads the body as any type, for what a parameter's own type cannot tell: `[Item]`, a union, a
 * generic class, `t.optional(Item)`, or a view.
 *
 * @example
 * `class Users { @Post() add(@JsonBody([User]) users: User[]) {} }`
 */
export function JsonBody<Request = UntypedRequest>(
  type: TypeLike,
  options?: RouteOptions<Request>,
): ParameterDecorator {
  return decorator({ [BODY_TYPE]: routeType('@JsonBody', type, options) }, ClasswirePipe);
}
