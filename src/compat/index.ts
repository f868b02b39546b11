export { type Fallback, fallbacks } from './fallbacks';
export { ClassSerializerInterceptor } from './interceptor';
export { ValidationPipe } from './pipe';
