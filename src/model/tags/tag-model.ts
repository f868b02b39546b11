import { nameOf, optionsOf } from '../../declarations/class-options';
import type { Tag } from '../../declarations/options';
import { isClass, isDeclared, isSubclass, lineage, ownOptions } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import { callThunk } from '../resolving/written-types';
import type { FamilyModel, TagModel } from '../type-model';

export function isTag(value: unknown): value is Tag {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function ownTags(type: Constructor): Tag[] {
  return [ownOptions(type)?.tag ?? []].flat();
}

export function tagKeyOf(type: Constructor): string {
  return optionsOf(type).discriminator ?? '@type';
}

/** For a class that starts a level of tags, the key that holds its own. */
export function outerKeyOf(type: Constructor): string | undefined {
  const parent = lineage(type).at(-2);
  const key = parent && ownTags(type).length ? optionsOf(parent).discriminator : undefined;
  return key === tagKeyOf(type) ? undefined : key;
}

/** Where the class's tag stands on the wire. */
export function placeOf(type: Constructor): Pick<FamilyModel, 'tagging' | 'content'> {
  const { tagging, content, discriminator } = optionsOf(type);
  if (tagging && (content ?? discriminator) !== undefined) {
    throw new DefinitionError(
      "Under tagging: 'wrapper' the tag is itself the key, so it takes no discriminator or content",
    );
  }
  if (content === tagKeyOf(type)) {
    throw new DefinitionError(`The tag and the content both have the key ${quote(content)}`);
  }
  if (tagging && ownTags(type).some((it) => typeof it !== 'string')) {
    throw new DefinitionError(
      `Under tagging: 'wrapper' a tag is a key, so that of ${nameOf(type)} must be a string`,
    );
  }
  return { tagging: tagging ?? (content === undefined ? 'inside' : 'content'), content };
}

export function fallbackOf(type: Constructor): Constructor | undefined {
  const { fallback } = optionsOf(type);
  if (!fallback) return undefined;
  // A class given in place of the arrow must not be called.
  const target =
    lineage(fallback as unknown as Constructor).some(isDeclared) || callThunk(fallback);
  const owner = lineage(type).find(
    (level) => ownOptions(level)?.fallback === fallback,
  ) as Constructor;
  if (!isClass(target) || !isSubclass(target, owner)) {
    throw new DefinitionError(
      `The fallback must be an arrow function that returns a subclass of ${nameOf(owner)}`,
    );
  }
  return target;
}

/** The class's own tags, or else its nearest tagged ancestor's. */
export function inheritedTag(type: Constructor): TagModel | undefined {
  let tag: TagModel | undefined;
  for (const level of lineage(type)) {
    const [values, key, outerKey] = [ownTags(level), tagKeyOf(level), outerKeyOf(level)];
    const own = { key, value: values[0], values, isFallback: false, outer: tag?.outer };
    if (outerKey !== undefined) {
      tag = { ...own, value: undefined, outer: { ...own, key: outerKey } };
    } else if (values.length) {
      tag = own;
    } else if (tag && tag.key !== key) {
      // Without a tag of its own, a class that names another key starts a family apart.
      tag = { ...tag, key, value: tag.values[0], outer: undefined };
    }
  }
  return tag;
}

/** The tag that instances of exactly this class are written with. */
export function tagOf(type: Constructor): TagModel | undefined {
  const tag = inheritedTag(type);
  if (fallbackOf(type) !== type) return tag;
  return { key: tagKeyOf(type), values: [], ...tag, isFallback: true };
}

/** The tag and those around it, outermost first. */
export function levelsOf(tag: TagModel | undefined): TagModel[] {
  return tag ? [...levelsOf(tag.outer), tag] : [];
}
