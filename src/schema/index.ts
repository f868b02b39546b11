export { type JsonSchemaOptions, toJsonSchema } from './json-schema';
export { type StandardSchema, toStandardSchema } from './standard-schema';
export type { JsonSchema } from './targets';
