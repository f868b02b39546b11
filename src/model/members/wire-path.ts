import type { Segment } from '../../errors/issue';
import type { RebuildableModel } from '../classes/object-model';
import { classesOf, layersOf } from '../traits';
import type { FamilyModel, MemberModel, ObjectModel, TypeModel } from '../type-model';

/** The steps from an object to one of its members, on the wire. */
export function wirePath(member: MemberModel): string[] {
  return member.path ? [...member.path] : [member.key];
}

/** The same for any member of the model. The keys of `@JsonExtra` are the object's own. */
export function stepsTo(model: ObjectModel, member: MemberModel): string[] {
  return member === model.extra ? [] : wirePath(member);
}

/** How many containers deeper than its object a member's value is. */
export function levelsTo({ path }: MemberModel): number {
  return path ? path.length : 1;
}

/** The classes of a union may each have a key of their own for one name, so the value's comes first. */
export function membersNamed(
  types: readonly TypeModel[],
  name: string,
  value: unknown,
): MemberModel[] {
  const models = types.filter((it) => it.kind === 'object');
  const own = models.filter((it) => it.class && it.class === (value as object | null)?.constructor);
  return [...new Set([...own, ...models])]
    .flatMap((it) => it.members.concat((it as Partial<RebuildableModel>).withheld ?? []))
    .filter((it) => it.name === name);
}

/** The steps to a member by its name, for a value of `type`. A name that it does not map stays as it is. */
export function pathToMember(type: TypeModel | undefined, name: string, value: unknown): Segment[] {
  const models = (type ? layersOf(type) : []).flatMap((it) =>
    it.kind === 'family' ? classesOf(it) : it.kind === 'object' ? [it] : [],
  );
  const [member] = membersNamed(models, name, value);
  if (!member) return [name];
  return [...envelopePath(type ? layersOf(type) : [], member), ...wirePath(member)];
}

/** The step into the envelope around the member's object, if one of the types has it in one. */
export function envelopePath(types: readonly TypeModel[], member: MemberModel): Segment[] {
  for (const family of types) {
    if (family.kind !== 'family') continue;
    const owner = classesOf(family).find((it) => it.members.includes(member));
    if (owner) return contentPath(family, owner);
  }
  return [];
}

/** The step from the family's envelope, if it has one, to the object of one of its classes. */
export function contentPath(family: FamilyModel, owner: ObjectModel): Segment[] {
  const key = family.tagging === 'wrapper' ? owner.detachedTag?.value : family.content;
  return typeof key === 'string' && family.tagging !== 'parent' ? [key] : [];
}
