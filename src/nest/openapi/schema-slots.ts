import type { Constructor } from '../../declarations/type';
import { reachableFrom } from '../../model/traits';
import { type SchemaRequest, buildSchemas } from '../../schema/builder';
import type { Notes } from '../../schema/notes';
import type { JsonSchema } from '../../schema/targets';
import { callIn } from '../../serializer/call-options';
import { isMappedClass } from '../mapped';
import type { Parameter } from '../routes/routes';
import type { Setup } from '../setup';

export const REF_PREFIX = '#/components/schemas/';

/** The name of the document's own schema that this one refers to, if it is such a reference. */
export function nameIn({ $ref }: JsonSchema): string | undefined {
  const isLocal = typeof $ref === 'string' && $ref.startsWith(REF_PREFIX);
  return isLocal ? $ref.slice(REF_PREFIX.length) : undefined;
}

export type Definitions = Record<string, JsonSchema>;

type Receiver = (schema: JsonSchema, definitions: Definitions) => void;

/** The places of a document that wait for a schema. A definition's name depends on all of them. */
export class SchemaSlots {
  private readonly requests: SchemaRequest[] = [];
  private readonly receivers: Receiver[] = [];

  constructor(readonly setup: Setup) {}

  readonly isMapped = (type: unknown): type is Constructor =>
    isMappedClass(type, this.setup.engine.settings);

  /** Whether our pipe reads the parameter. */
  readonly isRead = ({ metatype, schema }: Parameter): boolean =>
    !schema && this.isMapped(metatype);

  ask(request: SchemaRequest, receive: Receiver): void {
    this.requests.push({ ...request, serializer: this.setup.serializer });
    this.receivers.push(receive);
  }

  /** An object that `fill` turns into the schema. */
  slot(request: SchemaRequest, holder: JsonSchema = {}): JsonSchema {
    this.ask(request, (schema) => Object.assign(holder, schema));
    return holder;
  }

  /** The classes that the requests so far lead to. */
  classes(): Constructor[] {
    const roots = this.requests.map((it) => this.setup.engine.root(it.type, callIn(it)).model);
    return reachableFrom(...roots).flatMap((it) =>
      it.kind === 'object' || it.kind === 'family' ? (it.class ?? []) : [],
    );
  }

  /** Returns the definitions that the schemas refer to. */
  fill(openApiVersion: string, takenNames: Iterable<string>, notes: Notes): Definitions {
    const { schemas, definitions } = buildSchemas(this.requests, {
      target: openApiVersion.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12',
      refPrefix: REF_PREFIX,
      takenNames,
      notes,
    });
    schemas.forEach((schema, index) => this.receivers[index](schema, definitions));
    return definitions;
  }
}
