import type { Constructor } from '../../declarations/type';
import { type SchemaRequest, buildSchemas } from '../../schema/builder';
import type { JsonSchema } from '../../schema/targets';
import { type Serializer, engineOf } from '../../serializer/serializer';
import { isMappedClass } from '../mapped';
import type { Parameter } from '../routes';

export const REF_PREFIX = '#/components/schemas/';

type Definitions = Record<string, JsonSchema>;

type Receiver = (schema: JsonSchema, definitions: Definitions) => void;

/** The places of a document that wait for a schema. A definition's name depends on all of them. */
export class SchemaSlots {
  private readonly requests: SchemaRequest[] = [];
  private readonly receivers: Receiver[] = [];

  constructor(readonly serializer: Serializer) {}

  readonly isMapped = (type: unknown): type is Constructor =>
    isMappedClass(type, engineOf(this.serializer).settings);

  /** Whether our pipe reads the parameter. */
  readonly isRead = ({ metatype, schema }: Parameter): boolean =>
    !schema && this.isMapped(metatype);

  ask(request: SchemaRequest, receive: Receiver): void {
    this.requests.push({ ...request, serializer: this.serializer });
    this.receivers.push(receive);
  }

  /** An object that `fill` turns into the schema. */
  slot(request: SchemaRequest, holder: JsonSchema = {}): JsonSchema {
    this.ask(request, (schema) => Object.assign(holder, schema));
    return holder;
  }

  /** Returns the definitions that the schemas refer to. */
  fill(openApiVersion: string, takenNames: Iterable<string>): Definitions {
    const { schemas, definitions } = buildSchemas(this.requests, {
      target: openApiVersion.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12',
      refPrefix: REF_PREFIX,
      takenNames,
    });
    schemas.forEach((schema, index) => this.receivers[index](schema, definitions));
    return definitions;
  }
}
