import { nameOf, optionsOf } from '../../declarations/class-options';
import type { JsonObjectOptions, Tag } from '../../declarations/options';
import { isClass, isDeclared, isSubclass, lineage, ownOptions } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import {
  type Rule,
  aBoolean,
  aFieldsMode,
  aFunction,
  aNumber,
  aPositiveCount,
  aString,
  anUnknownKeysMode,
  checkOptions,
} from '../check-options';
import { type Scope, shape } from '../resolving/scope';
import type { FamilyModel, ObjectModel, TagModel } from '../type-model';
import { isPlain } from '../values';
import { versionOf } from './version-model';
import { callThunk } from '../resolving/written-types';
import { SKIP_RULES } from '../skips/skip-options';

const OBJECT_RULES: Record<keyof JsonObjectOptions, Rule> = {
  ...SKIP_RULES,
  namingPolicy: aFunction,
  fields: aFieldsMode,
  unknownKeys: anUnknownKeysMode,
  construct: aBoolean,
  discriminator: aString,
  tag: ['a string or a number', (it) => aString[1](it) || aNumber[1](it)],
  fallback: ['an arrow function that returns a class', aFunction[1]],
  version: aPositiveCount,
  migrations: [
    'an object of functions',
    (it) => isPlain(it) && Object.values(it).every(aFunction[1]),
  ],
  name: aString,
  description: aString,
};

export function checkClassOptions(type: Constructor): void {
  for (const level of lineage(type)) checkOptions(ownOptions(level), OBJECT_RULES, '@JsonObject');
}

function tagKeyOf(type: Constructor): string {
  return optionsOf(type).discriminator ?? '@type';
}

function fallbackOf(type: Constructor): Constructor | undefined {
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

/** The class's own tag, or else its nearest tagged ancestor's. */
export function nearestTag(type: Constructor): Tag | undefined {
  return lineage(type)
    .map((level) => ownOptions(level)?.tag)
    .filter((tag) => tag !== undefined)
    .pop();
}

/** The tag that instances of exactly this class are written with. */
export function tagOf(type: Constructor): TagModel | undefined {
  const value = nearestTag(type);
  const isFallback = fallbackOf(type) === type;
  return value !== undefined || isFallback ? { key: tagKeyOf(type), value, isFallback } : undefined;
}

/** The tagged classes at and below `base`, by tag. */
function taggedClasses(scope: Scope, base: Constructor): Map<Tag, Constructor> {
  const classes = new Map<Tag, Constructor>();
  for (const type of [base, ...scope.descendants(base)]) {
    const tag = ownOptions(type)?.tag;
    if (tag === undefined) continue;
    const rival = classes.get(tag);
    if (rival) {
      throw new DefinitionError(
        `${nameOf(rival)} and ${nameOf(type)} both have the tag ${quote(tag)}`,
      );
    }
    classes.set(tag, type);
  }
  return classes;
}

/** What a member of this class accepts: the class alone, or a choice by tag. */
export function slotModel(
  scope: Scope,
  type: Constructor,
  modelOf: (type: Constructor) => ObjectModel,
): ObjectModel | FamilyModel {
  const key = tagKeyOf(type);
  const ownTag = tagOf(type);
  const tagged = taggedClasses(scope, type);
  const anyFallback = fallbackOf(type);
  const fallback = anyFallback && isSubclass(anyFallback, type) ? anyFallback : undefined;
  if (!ownTag && !tagged.size && !fallback && ownOptions(type)?.discriminator === undefined) {
    return modelOf(type);
  }

  // A tag that repeats anywhere under the discriminator would not read back through the base.
  const root = lineage(type).find((level) => ownOptions(level)?.discriminator === key);
  if (root && root !== type) taggedClasses(scope, root);

  const classes = [...tagged.values(), ...(fallback ? [fallback] : [])];
  const stranger = classes.find((it) => tagKeyOf(it) !== key);
  if (stranger) {
    throw new DefinitionError(
      `Its tag is under ${quote(key)}, but that of its subclass ${nameOf(stranger)} is under ${quote(tagKeyOf(stranger))}`,
    );
  }
  const isLeaf = ownTag?.value !== undefined && classes.every((it) => it === type);
  if (isLeaf) tagged.set(ownTag.value, type);
  const version = versionOf(type);
  const sharesVersion = classes
    .map(versionOf)
    .every((it) => it?.current === version?.current && it?.migrations === version?.migrations);
  return {
    ...shape(scope, 'family', `an object for ${nameOf(type)}`, 'object'),
    name: nameOf(type),
    description: optionsOf(type).description,
    class: type,
    typeArguments: scope.typeArguments,
    key,
    variants: new Map([...tagged].map(([tag, it]) => [tag, modelOf(it)])),
    fallback: fallback && modelOf(fallback),
    sole: isLeaf ? modelOf(type) : undefined,
    version: sharesVersion ? version : undefined,
    references: scope.settings.references,
    caseInsensitive: scope.settings.caseInsensitive,
  };
}
