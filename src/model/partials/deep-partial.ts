import { DeepPartialOf } from '../../declarations/mapped-classes';
import type { Constructor } from '../../declarations/type';
import { cached } from '../cached';
import type { Scope } from '../resolving/scope';
import { wireKinds } from '../traits';
import type { FamilyModel, ObjectModel, TypeModel } from '../type-model';

/**
 * The one kind of object that a type holds, if that may come in parts. A converter and a refinement
 * must see a whole value, and only a whole one tells which of several branches is meant.
 */
export function objectIn(type: TypeModel): ObjectModel | FamilyModel | undefined {
  switch (type.kind) {
    case 'object':
    case 'family':
      return type;
    case 'nullable':
    case 'optional':
    case 'lazy':
    case 'preprocess':
      return objectIn(type.inner);
    case 'union': {
      const objects = type.branches.filter((it) => wireKinds(it).includes('object'));
      return objects.length === 1 ? objectIn(objects[0]) : undefined;
    }
    default:
      return undefined;
  }
}

/** The type that a member has in a `DeepPartialOf`. A tagged class stays whole, as a partial has no tag. */
export function deepened(scope: Scope, type: TypeModel): TypeModel {
  if (objectIn(type)?.kind !== 'object') return type;
  if ('inner' in type) return { ...type, inner: deepened(scope, type.inner) };
  if (type.kind === 'union') {
    return { ...type, branches: type.branches.map((it) => deepened(scope, it)) };
  }
  const { class: source, typeArguments } = type as ObjectModel;
  if (!source) return partialShape(scope, type as ObjectModel);
  return scope.slot(DeepPartialOf(source) as Constructor, typeArguments);
}

const shapes = new WeakMap<ObjectModel, ObjectModel>();

/** A `t.object` may hold itself, so its members are filled in later. */
function partialShape(scope: Scope, whole: ObjectModel): ObjectModel {
  return cached(shapes, whole, () => {
    const partial = { ...whole };
    scope.deferred.later(() => {
      partial.members = whole.members.map((it) => ({
        ...it,
        type: deepened(scope, it.type),
        optional: true,
        whenAbsent: undefined,
        convertsAbsent: false,
      }));
    });
    return partial;
  });
}
