export { type Fallback, fallbacks } from './fallbacks';
