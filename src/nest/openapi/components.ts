import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import type { JsonSchema } from '../../schema/targets';
import type { Route } from '../routes/routes';
import { type LentClasses, referenceTo } from './lent-classes';
import type { Operation } from './operation';
import { type Lookup, namesBehind, namesIn, redirect } from './references';
import type { Definitions, SchemaSlots } from './schema-slots';
import { extraModels, schemaName } from './swagger-metadata';
import { SwaggerNotes } from './swagger-notes';

export interface Document {
  openapi: string;
  paths: Record<string, Record<string, Operation>>;
  webhooks?: Document['paths'];
  components?: { schemas?: Definitions };
}

function byName(classes: readonly Constructor[]): [string, Constructor][] {
  return classes.map((it) => [schemaName(it), it]);
}

/** The document's named schemas: Swagger's for unmapped classes, and ours in place of its others. */
export class Components {
  private readonly schemas: Definitions;
  /** What Swagger made of each mapped class. */
  private readonly drafts = new Map<Constructor, JsonSchema | undefined>();
  /** Swagger's schemas that are only there because a draft leads to them, perhaps by an ignored member. */
  private readonly spare: Definitions = {};
  /** Those of them that refer to no mapped class. */
  private readonly pure = new Set<string>();
  private readonly standIns: Map<string, Constructor>;

  /** Comes before any change to the document. */
  constructor(
    private readonly document: Document,
    standIns: ReadonlyMap<Constructor, string>,
    private readonly slots: SchemaSlots,
    routes: readonly Route[],
    private readonly lent: LentClasses,
  ) {
    this.schemas = (document.components ??= {}).schemas ??= {};
    this.standIns = new Map([...standIns].map(([type, name]) => [name, type]));
    const { schemas } = this;
    const used = new Set([
      ...namesIn({ ...document, components: { ...document.components, schemas: {} } }),
      ...Object.entries(schemas).flatMap(([own, it]) => namesIn(it).filter((name) => name !== own)),
    ]);
    for (const [type, name] of standIns) {
      const isExtra = name in schemas && !used.has(name) && !used.has(schemaName(type));
      if (isExtra) slots.slot({ type, direction: 'output' });
      this.drafts.set(type, schemas[name]);
      delete schemas[name];
    }
    const behindDrafts = namesBehind([...this.drafts.values()], schemas);
    for (const name of [...behindDrafts].filter((it) => it in schemas)) {
      this.spare[name] = schemas[name];
      delete schemas[name];
    }
    for (const [name, schema] of Object.entries(this.spare)) {
      if (namesIn(schema).every((it) => it in this.spare)) this.pure.add(name);
    }
    for (const [name] of byName([...routes.flatMap(extraModels).filter(isClass), ...lent.all])) {
      if (name in this.spare) schemas[name] = this.spare[name];
    }
  }

  /** Comes after the operations have asked for their schemas. */
  complete(routes: ReadonlyMap<Operation, Route>): void {
    const { document, schemas, slots, spare, lent } = this;
    const shapes = [...this.drafts].flatMap(([type, draft]) =>
      Object.keys(draft?.properties ?? {}).map((key) => this.shapeOf(type, key)),
    );
    const all = { ...schemas, ...spare };
    for (const name of namesBehind(document, all)) if (name in spare) schemas[name] = spare[name];
    const lookUp = this.lookUp();
    const operations = [...routes.keys()];
    const written = namesBehind(
      [operations.map((it) => it.responses), [...lent.written].map(referenceTo)],
      all,
    );
    const read = namesBehind(
      [operations.map((it) => [it.requestBody, it.parameters]), [...lent.read].map(referenceTo)],
      all,
    );

    for (const [operation, route] of routes) {
      // Two classes may share a name, and then the route's own is meant.
      const own = new Map(byName(extraModels(route).filter(slots.isMapped)));
      const inRoute: Lookup = (name) => own.get(name) ?? lookUp(name);
      redirect([operation.requestBody, operation.parameters], 'input', inRoute, slots);
      redirect(operation.responses, 'output', inRoute, slots);
    }
    for (const name of read) {
      if (!written.has(name)) redirect(schemas[name], 'input', lookUp, slots);
    }
    redirect(document, 'output', lookUp, slots);

    const taken = [...Object.keys(schemas), ...namesBehind(shapes, spare)];
    const notes = new SwaggerNotes((type, key) => this.shapeOf(type, key), lent.use.bind(lent));
    Object.assign(schemas, slots.fill(document.openapi, taken, notes));
    for (const name of namesBehind(document, { ...spare, ...schemas })) {
      if (name in spare) schemas[name] ??= spare[name];
    }
  }

  /** `getSchemaPath` has left plain names, also of classes that only classwire has come across. */
  private lookUp(): Lookup {
    const named = new Map(byName([...this.slots.classes(), ...this.drafts.keys()]));
    return (name) =>
      this.standIns.get(name) ?? (name in this.schemas ? undefined : named.get(name));
  }

  /** Swagger's schema of a member, if it is made of unmapped classes. */
  private shapeOf(type: Constructor, key: string): JsonSchema | undefined {
    const schema = (this.drafts.get(type)?.properties as Definitions | undefined)?.[key];
    const names = [...namesBehind(schema, this.spare)];
    if (!schema || !names.length || names.some((it) => !this.pure.has(it))) return undefined;
    const { $ref, allOf, oneOf, anyOf, items, nullable } = schema;
    const shape = { $ref, type: schema.type, allOf, oneOf, anyOf, items, nullable };
    return Object.fromEntries(Object.entries(shape).filter(([, it]) => it !== undefined));
  }
}
