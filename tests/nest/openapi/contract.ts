import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { withNumericBounds } from '../../schema/ajv';

export const jsonOf = (holder) => holder.content['application/json'].schema;

/** Whether a value fits a schema of an OpenAPI 3.0 document. */
export function checkerOf(document, options = {}) {
  const ajv = new Ajv({ strict: false, validateSchema: false, logger: false, ...options });
  addFormats(ajv);
  const forAjv = (it: object) => JSON.parse(JSON.stringify(it, withNumericBounds));
  const components = forAjv(document.components);
  return (schema: object, value: unknown) => ajv.validate({ ...forAjv(schema), components }, value);
}
