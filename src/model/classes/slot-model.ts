import { nameOf, optionsOf } from '../../declarations/class-options';
import type { JsonObjectOptions, Tag } from '../../declarations/options';
import { isSubclass, lineage, ownOptions } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';
import {
  type Rule,
  aBoolean,
  aFieldsMode,
  aFunction,
  aPositiveCount,
  aString,
  anUnknownKeysMode,
  checkOptions,
  oneOf,
} from '../check-options';
import { type Scope, shape } from '../resolving/scope';
import type { FamilyModel, ObjectModel } from '../type-model';
import { isPlain } from '../values';
import { versionOf } from './version-model';
import { SKIP_RULES } from '../skips/skip-options';
import {
  fallbackOf,
  isTag,
  outerKeyOf,
  ownTags,
  placeOf,
  tagKeyOf,
  tagOf,
} from '../tags/tag-model';

const OBJECT_RULES: Record<keyof JsonObjectOptions, Rule> = {
  ...SKIP_RULES,
  namingPolicy: aFunction,
  fields: aFieldsMode,
  unknownKeys: anUnknownKeysMode,
  construct: aBoolean,
  discriminator: aString,
  content: aString,
  tagging: oneOf('wrapper'),
  tag: [
    'a string, a number or a boolean, or a list of one or more',
    (it) => isTag(it) || (Array.isArray(it) && it.length > 0 && it.every(isTag)),
  ],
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

/** The tagged classes at and below `base`, by tag. Of a further level, only its first class is listed. */
function taggedClasses(scope: Scope, base: Constructor): Map<Tag, Constructor> {
  const classes = new Map<Tag, Constructor>();
  const depth = lineage(base).length;
  for (const type of [base, ...scope.descendants(base)]) {
    const between = lineage(type).slice(depth, -1);
    if (between.some((it) => outerKeyOf(it) !== undefined)) continue;
    for (const tag of ownTags(type)) {
      const rival = classes.get(tag);
      if (rival && rival !== type) {
        throw new DefinitionError(
          `${nameOf(rival)} and ${nameOf(type)} both have the tag ${quote(tag)}`,
        );
      }
      classes.set(tag, type);
    }
  }
  return classes;
}

/** The classes of a slot must all have their tag in one place. */
function checkPlaces(type: Constructor, classes: readonly Constructor[]): void {
  const key = tagKeyOf(type);
  const { tagging, content } = placeOf(type);
  for (const it of new Set([type, ...classes])) {
    const ownKey = (it === type ? undefined : outerKeyOf(it)) ?? tagKeyOf(it);
    if (ownKey !== key) {
      throw new DefinitionError(
        `Its tag is under ${quote(key)}, but that of its subclass ${nameOf(it)} is under ${quote(ownKey)}`,
      );
    }
    const place = placeOf(it);
    if (place.tagging !== tagging || place.content !== content) {
      throw new DefinitionError(`Its subclass ${nameOf(it)} has another tagging or content`);
    }
    if (tagging !== 'inside' && tagOf(it)?.outer) {
      throw new DefinitionError(
        `${nameOf(it)} has a second level of tags, which cannot be combined with content`,
      );
    }
  }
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
  const { discriminator, tagging, content } = ownOptions(type) ?? {};
  if (!ownTag && !tagged.size && !fallback && (discriminator ?? tagging ?? content) === undefined) {
    return modelOf(type);
  }

  // A tag that repeats anywhere under the discriminator would not read back through the base.
  const root = lineage(type).find((level) => {
    const own = ownOptions(level);
    return own?.discriminator === key || (own?.tagging ?? own?.content) !== undefined;
  });
  if (root && root !== type) taggedClasses(scope, root);

  const classes = [...tagged.values(), ...(fallback ? [fallback] : [])];
  checkPlaces(type, classes);
  const isLeaf = !!ownTag?.values.length && classes.every((it) => it === type);
  if (isLeaf) for (const tag of ownTag.values) tagged.set(tag, type);
  const heads = classes.filter((it) => it !== type && outerKeyOf(it) !== undefined);
  const place = placeOf(type);
  const version = versionOf(type);
  const sharesVersion = [...classes, ...heads.flatMap((it) => scope.descendants(it))]
    .map(versionOf)
    .every((it) => it?.current === version?.current && it?.migrations === version?.migrations);
  const variants = new Map([...tagged].map(([tag, it]) => [tag, modelOf(it)]));
  const isHead = ownTag?.outer && ownTag.value === undefined && (isLeaf || ownTags(type).length);
  const family = {
    ...shape(scope, 'family', `an object for ${nameOf(type)}`, 'object'),
    ...place,
    name: nameOf(type),
    description: optionsOf(type).description,
    class: type,
    typeArguments: scope.typeArguments,
    key,
    variants,
    levels: new Map(
      heads.map((it) => [modelOf(it), scope.slot(it, scope.typeArguments) as FamilyModel]),
    ),
    outer: ownTag?.outer,
    kindredTags: ownTag?.outer && new Set(scope.descendants(lineage(type)[0]).flatMap(ownTags)),
    head: isHead ? modelOf(type) : undefined,
    fallback: fallback && modelOf(fallback),
    sole: isLeaf ? modelOf(type) : undefined,
    // A migration sees the class's own object, so it cannot change a tag that is outside.
    version: sharesVersion && place.tagging === 'inside' ? version : undefined,
    references: scope.settings.references,
    caseInsensitive: scope.settings.caseInsensitive,
  };
  if (place.tagging === 'wrapper') {
    scope.deferred.later(() => {
      const hasBareTags = fallback || [...variants.values()].some((it) => it.isUnit);
      if (hasBareTags) Object.assign(family, { wire: ['object', 'string'] });
    });
  }
  return family;
}
