export { type Fallback, fallbacks } from './fallbacks';
export { ValidationPipe } from './pipe';
