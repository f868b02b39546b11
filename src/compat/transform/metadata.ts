import type { Constructor } from '../../declarations/type';
import type { TransformerStorage } from '../../nest/startup/legacy/storages';

/** The values of class-transformer's `TransformationType`. */
export const TO_CLASS = 0;
export const TO_PLAIN = 1;
export type Direction = typeof TO_CLASS | typeof TO_PLAIN;

/** The options that `@Expose` and `@Transform` share. */
export interface Conditions {
  readonly groups?: readonly string[];
  readonly since?: number;
  readonly until?: number;
}

export interface ExposeRule {
  readonly propertyName: string;
  readonly options?: Conditions & { readonly name?: string };
}

export interface TransformRule {
  readonly options?: Conditions;
  transformFn(params: object): unknown;
}

export interface Discriminator {
  readonly property: string;
  readonly subTypes: readonly { readonly name: unknown; readonly value: unknown }[];
}

export interface TypeRule {
  readonly reflectedType?: unknown;
  readonly options?: {
    readonly discriminator?: Discriminator;
    readonly keepDiscriminatorProperty?: boolean;
  };
  typeFunction?(help: object): unknown;
}

/** Plans ask the storage's own methods, so inheritance is resolved as the library resolves it. */
export interface Storage extends TransformerStorage {
  getAncestors(type: unknown): Constructor[];
  getStrategy(type: unknown): string;
  getExposedProperties(type: unknown, direction: Direction): string[];
  getExcludedProperties(type: unknown, direction: Direction): string[];
  findExposeMetadata(type: unknown, name: string): ExposeRule | undefined;
  findExposeMetadataByCustomName(type: unknown, key: string): ExposeRule | undefined;
  findTypeMetadata(type: unknown, name: string): TypeRule | undefined;
  findTransformMetadatas(type: unknown, name: string, direction: Direction): TransformRule[];
}

/**
 * Every rule of a class and its ancestors. The storage tells nobody of a change, and Nest's mapped
 * types write to it directly, so a plan compares this list once in each call.
 */
export function rulesOf(storage: Storage, lineage: readonly unknown[]): unknown[] {
  const rules: unknown[] = [];
  const add = (rule: unknown): unknown => rules.push(rule);
  for (const type of lineage) {
    storage._typeMetadatas.get(type)?.forEach(add);
    storage._exposeMetadatas.get(type)?.forEach(add);
    storage._excludeMetadatas.get(type)?.forEach(add);
    storage._transformMetadatas.get(type)?.forEach((list) => list.forEach(add));
  }
  return rules;
}

export function areSame(one: readonly unknown[], other: readonly unknown[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}
