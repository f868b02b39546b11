import type { JsonPropertyOptions } from '../../declarations/options';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { aString, checkOptions } from '../check-options';
import { wrap } from '../types/containers';
import type { DeclaredMember } from '../members/declared-members';
import { memberType } from '../members/member-type';
import type { Scope } from '../resolving/scope';
import { isOptional, layersOf } from '../traits';
import type { MemberModel, ObjectModel, TypeModel } from '../type-model';

/** Starts the key by which the member loop knows a member that has no one key in the object. */
export const INNER_KEY = '\0classwire:';

/** The key under which the keys of `@JsonExtra` pass between the member loop and the layer. */
export const REST = `${INNER_KEY}rest`;
/** The key that tells the member loop that the layer has an issue, so that no hook runs. */
export const SPOILED = `${INNER_KEY}spoiled`;

/** Where a flattened class stands. */
export interface Embedding {
  readonly prefix: string;
  /** The classes that it is flattened into. */
  readonly around: readonly Constructor[];
  /** Takes the paths of the members that are left out. */
  readonly hidden: string[][];
}

export type Placement = Pick<MemberModel, 'key' | 'aliases' | 'path' | 'flattened'> & {
  type?: TypeModel;
};

/** The place of a member that has this `key` unless it has a path. */
export function placeOf(
  key: string,
  { name, path, aliases = [] }: JsonPropertyOptions,
  prefix = '',
): Placement {
  if (path && name !== undefined) throw new DefinitionError('Give a name or a path, not both');
  const [first, ...rest] = path ?? [key];
  if (!rest.length) return { key: prefix + first, aliases: aliases.map((it) => prefix + it) };
  const steps = [prefix + first, ...rest];
  return { key: INNER_KEY + JSON.stringify(steps), aliases, path: steps };
}

function classIn(type: TypeModel, { around }: Embedding): ObjectModel & { class: Constructor } {
  const [model, ...others] = layersOf(type).filter(
    (it) => !['optional', 'nullable', 'lazy'].includes(it.kind),
  );
  if (model.kind === 'family') {
    throw new DefinitionError(`@JsonFlatten cannot take ${model.name}, which has a tag`);
  }
  if (others.length || model.kind !== 'object' || !model.class) {
    throw new DefinitionError('@JsonFlatten needs a mapped class without a converter');
  }
  if (model.version) {
    throw new DefinitionError(
      `@JsonFlatten cannot take ${model.name}, which has a version. Give that to the outer class`,
    );
  }
  if (around.includes(model.class)) {
    throw new DefinitionError(`${model.name} is flattened into itself`);
  }
  return model as ObjectModel & { class: Constructor };
}

/** The place of a `@JsonFlatten` member. `embed` builds the model of its class for this one use. */
export function flattenedPlace(
  scope: Scope,
  member: DeclaredMember,
  outer: Embedding,
  embed: (scope: Scope, type: Constructor, embedding: Embedding) => ObjectModel,
): Placement {
  const options = member.options ?? {};
  const { prefix = '' } = checkOptions<{ prefix?: string }>(
    member.flatten,
    { prefix: aString },
    '@JsonFlatten',
  );
  const keyed = (['name', 'path', 'aliases'] as const).find((it) => options[it] !== undefined);
  if (keyed || member.extra) {
    throw new DefinitionError(
      `A flattened member has no key, so it takes no ${keyed ?? '@JsonExtra'}`,
    );
  }
  const declared = memberType(scope, member);
  const own = classIn(declared, outer);
  const model = embed(scope.enter(own.typeArguments), own.class, {
    ...outer,
    prefix: outer.prefix + prefix,
  });
  if (model.extra) {
    throw new DefinitionError(
      `@JsonFlatten cannot take ${model.name}, which has a @JsonExtra. Give that to the outer class`,
    );
  }
  const nullable = layersOf(declared).some((it) => it.kind === 'nullable');
  const held = nullable ? wrap('nullable', model) : model;
  return {
    key: `${INNER_KEY}${outer.around.length}${member.access ? '#' : '.'}${member.name}`,
    aliases: [],
    path: [],
    flattened: { model, nullWithoutKeys: nullable && !(options.optional ?? isOptional(declared)) },
    type: isOptional(declared) ? wrap('optional', held) : held,
  };
}
