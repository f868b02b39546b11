import type { FamilyModel, ObjectModel } from '../../../../model/type-model';
import type { Fail } from '../../../failure';
import { variantOfTag } from '../tags';

/** What an object with `tagFrom` shares with its members, while it is being read or written. */
export class ParentTags {
  /** For each key whose tag a member could not use, what reports that. The parent has the key's path. */
  readonly refusals = new Map<string, () => Fail>();
  /** For each key, the tag that the members have been written for, and the classes that it must name. */
  readonly written = new Map<string, { tag: unknown; classes: Map<FamilyModel, ObjectModel> }>();

  /** `given` finds what the parent's data, or the parent itself, holds for a key. */
  constructor(readonly given: (key: string) => unknown) {}

  /** Notes the tag of a value that is being written. False if the key must already hold another. */
  agrees(family: FamilyModel, variant: ObjectModel, tag: unknown): boolean {
    const first = this.written.get(family.key) ?? { tag, classes: new Map() };
    this.written.set(family.key, first);
    if (!first.classes.has(family)) first.classes.set(family, variant);
    return standsFor(first.tag, family, variant, tag);
  }
}

/** Whether `held` reads back as the class, which was to be written with `own`. */
export function standsFor(
  held: unknown,
  family: FamilyModel,
  variant: ObjectModel,
  own: unknown,
): boolean {
  return held === own || (variant !== family.fallback && variantOfTag(family, held) === variant);
}
