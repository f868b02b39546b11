import type { FamilyModel, ObjectModel, TypeModel, WrapperModel } from '../model/type-model';
import type { Engine } from '../serializer/engine';
import type { Program } from '../serializer/program';
import type { Notes } from './notes';
import type { JsonSchema, Target } from './targets';

/** `'input'` is what reading accepts, and `'output'` what writing gives. */
export type SchemaDirection = 'input' | 'output';

/** The types that get a name: classes, and types that hold themselves. */
export type NamedModel = ObjectModel | FamilyModel | WrapperModel<'lazy'>;

/** What a type's schema depends on, beside its model. */
export interface Context {
  readonly target: Target;
  readonly reading: boolean;
  readonly engine: Engine;
  readonly program: Program;
  readonly notes?: Notes;
  schemaOf(model: TypeModel): JsonSchema;
  /** A `$ref` to the type's definition. A `standalone` class may be read without its tag. */
  refer(model: NamedModel, standalone?: boolean): JsonSchema;
}

/** For each of some kinds of type, the function that gives its schema. */
export type Renderers<Kind extends TypeModel['kind']> = {
  readonly [K in Kind]: (model: Extract<TypeModel, { kind: K }>, context: Context) => JsonSchema;
};
