export { ClasswireInterceptor } from './interceptor';
export { JsonBody } from './json-body';
export { JsonResponse } from './json-response';
export { type ClasswireAsyncOptions, ClasswireModule } from './module';
export { withOpenApiSchemas } from './openapi/document';
export type { ClasswireOptions, Violation } from './options';
export { ClasswirePipe } from './pipe';
export type { RouteOptions } from './route-type';
