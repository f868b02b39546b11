import type { Constructor } from '../../declarations/type';
import type { JsonSchema } from '../../schema/targets';
import { REF_PREFIX } from './schema-slots';
import { schemaName } from './swagger-metadata';

/**
 * The legacy classes inside mapped ones, whose schemas are Swagger's to make. They are known only
 * once a document is complete, so it is then made again, with them as extra models.
 */
export class LentClasses {
  readonly read = new Set<Constructor>();
  readonly written = new Set<Constructor>();

  get uses(): number {
    return this.read.size + this.written.size;
  }

  get all(): Constructor[] {
    return [...this.read, ...this.written];
  }

  use(type: Constructor, isRead: boolean): JsonSchema {
    (isRead ? this.read : this.written).add(type);
    return referenceTo(type);
  }
}

export function referenceTo(type: Constructor): JsonSchema {
  return { $ref: REF_PREFIX + schemaName(type) };
}
