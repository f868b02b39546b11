import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import type { Scope } from '../resolving/scope';
import type { FamilyModel, ObjectModel, Origin, ParentTagsModel, TypeModel } from '../type-model';

/** A copy of a member's type, with each family that the member's one tag speaks for replaced. */
export function mapFamilies(
  type: TypeModel,
  replace: (family: FamilyModel) => FamilyModel,
  around: readonly TypeModel[] = [],
): TypeModel {
  if (around.includes(type)) throw new DefinitionError('tagFrom takes no type that holds itself');
  const map = <T extends TypeModel>(child: T): T =>
    mapFamilies(child, replace, [...around, type]) as T;
  switch (type.kind) {
    case 'family':
      return replace(type);
    case 'nullable':
    case 'optional':
    case 'lazy':
    case 'refine':
      return { ...type, inner: map(type.inner) };
    case 'array':
      return { ...type, item: map(type.item) };
    case 'set':
      return { ...type, list: map(type.list) };
    case 'record':
      return { ...type, value: map(type.value) };
    case 'union':
      return { ...type, branches: type.branches.map(map) };
    default:
      return type;
  }
}

export function familiesOf(type: TypeModel): FamilyModel[] {
  const families: FamilyModel[] = [];
  mapFamilies(type, (it) => (families.push(it), it));
  return families;
}

/** The member's type, with its classes chosen by the parent's `key` and holding no tag themselves. */
export function taggedFrom(scope: Scope, type: TypeModel, key: string): TypeModel {
  if (!familiesOf(type).length) {
    throw new DefinitionError(
      'tagFrom needs a class with tagged subclasses, or a union, list, set or record of such',
    );
  }
  const detach = (model: ObjectModel): ObjectModel =>
    model.tag ? scope.detached(model.class as Constructor, model.typeArguments) : model;
  return mapFamilies(type, (family) => {
    if (family.levels.size || family.outer) {
      throw new DefinitionError(`tagFrom gives one tag, but ${family.name} has two levels of them`);
    }
    return {
      ...family,
      wire: ['object'],
      tagging: 'parent',
      key,
      content: undefined,
      variants: new Map([...family.variants].map(([tag, it]) => [tag, detach(it)])),
      fallback: family.fallback && detach(family.fallback),
      sole: family.sole && detach(family.sole),
      version: undefined,
    };
  });
}

/** What a class with these members needs for their `tagFrom`, if any has one. */
export function parentTagsOf(leaves: readonly Origin[]): ParentTagsModel | undefined {
  const users = leaves.filter((it) => it.member.tagFrom !== undefined);
  if (!users.length) return undefined;
  const keys = new Set(users.map((it) => it.member.tagFrom as string));
  const own = users.find((it) => keys.has(it.member.key));
  if (own) {
    throw new DefinitionError(`The key of ${own.member.name} cannot also hold a tag for tagFrom`);
  }
  const declared = new Map(
    leaves.filter((it) => keys.has(it.member.key)).map((it) => [it.member.key, it]),
  );
  return { users, declared, undeclared: [...keys].filter((it) => !declared.has(it)) };
}
