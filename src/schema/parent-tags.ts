import type { Tag } from '../declarations/options';
import { wirePath } from '../model/members/wire-path';
import { familiesOf, mapFamilies } from '../model/tags/parent-tags';
import type { MemberModel, ObjectModel } from '../model/type-model';
import type { Context } from './context';
import { otherTag, tagsByClass } from './families';
import { type JsonSchema, oneOfValues } from './targets';

/** Ties the class of a member with `tagFrom` to the tag beside it. */
export function tagCondition(member: MemberModel, context: Context): JsonSchema {
  const key = member.tagFrom as string;
  const families = familiesOf(member.type);
  const holding = (only?: ObjectModel): Record<string, JsonSchema> => {
    const type = mapFamilies(member.type, (it) => ({
      ...it,
      variants: new Map([...it.variants].filter(([, variant]) => variant === only)),
      fallback: it.fallback === only ? only : undefined,
      sole: undefined,
    }));
    const nested = wirePath(member).reduceRight<JsonSchema>(
      (inner, step) => ({ properties: { [step]: inner } }),
      context.schemaOf(type),
    );
    return nested.properties as Record<string, JsonSchema>;
  };
  // A member that is declared under the key may hold any of a class's tags, also on writing.
  const classes = families.flatMap((it) => [...tagsByClass(it, true)]);
  const known: Tag[] = classes.flatMap(([, tags]) => tags);
  const mayLackTag = families.length === 1 && families[0].sole;
  const tagged = classes.map(([variant, tags]) => ({
    properties: { [key]: oneOfValues(tags, context.target), ...holding(variant) },
    required: mayLackTag ? undefined : [key],
  }));
  const others = families.flatMap(({ fallback }) =>
    fallback ? { properties: { [key]: otherTag(known), ...holding(fallback) } } : [],
  );
  // A member that is absent, null or an empty list needs no tag.
  return { anyOf: [...tagged, ...others, { properties: holding() }] };
}
