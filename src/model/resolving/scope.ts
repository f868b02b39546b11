import type { DateDeclaration } from '../../declarations/options';
import type { Constructor } from '../../declarations/type';
import type { NamingPolicy } from '../../naming/policies';
import type { DeferredWork } from './deferred-work';
import type { Settings } from '../settings';
import type { AnyModel, ObjectModel, TypeModel } from '../type-model';
import type { JsonKind } from '../values';

/** A member's checked `@JsonDateTime`. A date that takes it marks it `used`. */
export interface MemberDates extends DateDeclaration {
  used?: boolean;
}

/** What the builders of models may ask of the resolver, at one place in a declaration. */
export interface Scope {
  readonly settings: Settings;
  readonly views: readonly string[];
  /** What `t.param` stands for here. */
  readonly typeArguments: readonly TypeModel[];
  /** The `@JsonDateTime` of the member being resolved. */
  readonly dates?: MemberDates;
  readonly any: AnyModel;
  readonly deferred: DeferredWork;
  /** The model of a type as the user wrote it. A class's model is filled in later. */
  resolve(type: unknown): TypeModel;
  /** The model for a slot of this class. */
  slot(type: Constructor, typeArguments: readonly TypeModel[]): TypeModel;
  /** Exactly this class, without its tag. */
  detached(type: Constructor, typeArguments: readonly TypeModel[]): ObjectModel;
  /** The scope of a member. Its class's policy also names the keys of a `t.object` or a full enum. */
  enter(typeArguments: readonly TypeModel[], dates?: MemberDates, policy?: NamingPolicy): Scope;
  /** The tagged subclasses. The resolver's models hold only while the answer stays the same. */
  descendants(type: Constructor): readonly Constructor[];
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
