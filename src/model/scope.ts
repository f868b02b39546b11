import type { DateDeclaration } from '../declarations/options';
import type { Constructor } from '../declarations/type';
import type { NamingPolicy } from '../naming/policies';
import type { Settings } from './settings';
import type { AnyModel, TypeModel } from './type-model';
import type { JsonKind } from './values';

/** What the builders of models may ask of the resolver, at one place in a declaration. */
export interface Scope {
  readonly settings: Settings;
  readonly view: string | undefined;
  /** What `t.param` stands for here. */
  readonly typeArguments: readonly TypeModel[];
  /** The `@JsonDateTime` of the member being resolved. A date that takes it marks it `used`. */
  readonly dates?: DateDeclaration & { used?: boolean };
  readonly any: AnyModel;
  /** The model of a type as the user wrote it. A class's model is filled in later. */
  resolve(type: unknown): TypeModel;
  /** The model for a slot of this class. */
  slot(type: Constructor, typeArguments: readonly TypeModel[]): TypeModel;
  /** The scope of a member. Its class's policy also names the keys of a `t.object` or a full enum. */
  enter(typeArguments: readonly TypeModel[], dates?: Scope['dates'], policy?: NamingPolicy): Scope;
  /** The tagged subclasses. The resolver's models hold only while the answer stays the same. */
  descendants(type: Constructor): readonly Constructor[];
  /** Runs a task after the current one, which keeps recursive types off the call stack. */
  later(task: () => void): void;
  /** Runs a check once every model is complete. */
  finally(task: () => void): void;
  /** Runs a task, and puts `place` before the message of any `DefinitionError` that it causes. */
  at<T>(place: string, task: () => T): T;
}

/** The fields that every model with a wire form of its own starts with. */
export function shape<Kind extends string>(
  scope: Pick<Scope, 'settings'>,
  kind: Kind,
  label: string,
  ...wire: JsonKind[]
): { kind: Kind; label: string; wire: JsonKind[]; coerce: boolean } {
  return { kind, label, wire, coerce: scope.settings.coerce };
}

/** Builds the model for a `t.*` call from its unchecked arguments. */
export type Builder = (scope: Scope, ...args: unknown[]) => TypeModel;
