import { SetMetadata, UseInterceptors, applyDecorators } from '@nestjs/common';
import type { TypeLike } from '../../declarations/type';
import { DeclaredTypeInterceptor } from './interceptor';
import {
  RESPONSE_TYPE,
  type RouteOptions,
  type UntypedRequest,
  routeType,
} from '../routes/route-type';

/**
 * Writes the handler's result as this type, so that a look-alike such as an ORM row shows only the
 * declared members. It also gives the response its schema in the OpenAPI document.
 *
 * @example
 * `class Users { @Get() @JsonResponse([User]) list() { return users } }`
 */
export function JsonResponse<Request = UntypedRequest>(
  type: TypeLike,
  options?: RouteOptions<Request>,
): MethodDecorator {
  return applyDecorators(
    SetMetadata(RESPONSE_TYPE, routeType('@JsonResponse', type, options)),
    UseInterceptors(DeclaredTypeInterceptor),
  );
}
