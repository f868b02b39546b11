import { nameOf } from '../../../declarations/class-options';
import { isClass } from '../../../declarations/store';
import type { Constructor } from '../../../declarations/type';
import { isMappedClass } from '../../mapped';
import type { Inspection } from '../inspection';
import type { Direction } from '../models';
import { type Declaration, appliesTo, hides } from './declarations';

/** A mapped class that is the type of a member of an unmapped one. */
export interface Nesting {
  /** Such as `Order.customer`. */
  readonly place: string;
  readonly type: Constructor;
}

/** The unmapped classes that the old libraries reach from one, and the mapped ones where that ends. */
export function classesBelow(
  { legacy, settings }: Inspection,
  root: Constructor,
  direction: Direction,
): { unmapped: Constructor[]; mapped: Nesting[] } {
  const unmapped = new Set([root]);
  const mapped = new Map<string, Nesting>();
  for (const holder of unmapped) {
    const all = legacy.of(holder);
    const excluded = all.filter((it) => it.decorator === 'Exclude' && appliesTo(direction, it));
    for (const declaration of all) {
      const { member } = declaration;
      if (member === undefined || excluded.some((it) => it.member === member)) continue;
      const place = `${nameOf(holder)}.${String(member)}`;
      for (const type of typesOf(holder, declaration).filter(isClass)) {
        if (isMappedClass(type, settings)) mapped.set(`${place} ${type.name}`, { place, type });
        else unmapped.add(type);
      }
    }
  }
  return { unmapped: [...unmapped], mapped: [...mapped.values()] };
}

function typesOf(holder: Constructor, { member, options, typeFunction }: Declaration): unknown[] {
  const types = [
    Reflect.getMetadata('design:type', holder.prototype, member as string),
    ...(options?.discriminator?.subTypes.map((it) => it.value) ?? []),
  ];
  try {
    // One that takes an argument chooses by the value.
    return typeFunction?.length === 0 ? [...types, typeFunction()] : types;
  } catch {
    return types;
  }
}

/** Whether an instance would be written otherwise by class-transformer than by `JSON.stringify`. */
export function changesOutput(type: Constructor, declaration: Declaration): boolean {
  const { decorator, member, options } = declaration;
  if (!appliesTo('writes', declaration) || 'toJSON' in type.prototype) return false;
  if (decorator === 'Transform' || hides(declaration)) return true;
  if (decorator !== 'Expose' || member === undefined) return false;
  const isComputed = member in type.prototype;
  return isComputed || (options?.name ?? member) !== member;
}
