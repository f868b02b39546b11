export { ClasswireInterceptor } from './responses/interceptor';
export { JsonBody } from './requests/json-body';
export { JsonResponse } from './responses/json-response';
export { type ClasswireAsyncOptions, ClasswireModule } from './module';
export { withOpenApiSchemas } from './openapi/document';
export type { ClasswireOptions, Violation } from './options';
export { ClasswirePipe } from './requests/pipe';
export type { RouteOptions } from './routes/route-type';
export { JsonUnchecked } from './startup/json-unchecked';
