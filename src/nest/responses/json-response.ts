import { SetMetadata, UseInterceptors, applyDecorators } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { TypeLike } from '../../declarations/type';
import { DeclaredTypeInterceptor } from './interceptor';
import {
  RESPONSE_TYPE,
  type RouteOptions,
  type UntypedRequest,
  routeType,
} from '../routes/route-type';
import type { Route } from '../routes/routes';

/**
 * Writes the handler's result as this type, so that a look-alike such as an ORM row shows only the
 * declared members. It also gives the response its schema in the OpenAPI document.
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

/** The type is that of the handler's own result, whichever side `@UseInterceptors` is written on. */
export function keepNextToHandler({ handler }: Route): void {
  const chain: object[] = Reflect.getMetadata(INTERCEPTORS_METADATA, handler) ?? [];
  const place = chain.findIndex((it) => RESPONSE_TYPE in it);
  if (place >= 0) chain.push(...chain.splice(place, 1));
}
