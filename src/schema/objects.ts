import { peekMember } from '../codecs/objects/members/read-members';
import { mayBeLeftOut } from '../codecs/objects/skips/skipped-values';
import { tagMember } from '../codecs/objects/tags/tags';
import {
  ID_KEY,
  type MemberModel,
  type ObjectModel,
  REF_KEY,
  type TagModel,
  VERSION_KEY,
} from '../model/type-model';
import { wrap } from '../model/types/containers';
import { levelsOf } from '../model/tags/tag-model';
import { annotated } from './annotations';
import { anyTag } from './families';
import { tagCondition } from './parent-tags';
import type { Context } from './context';
import { layoutSchema } from './layouts';
import { blanksOf, shownDefault } from './shown-values';
import { type JsonSchema, NEVER, extended, oneOfValues } from './targets';

/** A key of an object, under each of its spellings. */
interface Property {
  readonly keys: readonly string[];
  readonly schema: JsonSchema;
  readonly required?: boolean;
}

function writtenProperty(model: ObjectModel, member: MemberModel, context: Context): Property {
  return {
    keys: [member.key],
    schema: annotated(context.schemaOf(member.type), model, member, context),
    required: !mayBeLeftOut(member),
  };
}

function readProperty(
  model: ObjectModel,
  member: MemberModel,
  blanks: object[],
  context: Context,
): Property {
  const isFilledIn = member.whenAbsent || member.convertsAbsent;
  const required = !member.optional && !isFilledIn && peekMember(member, blanks[0]) === undefined;
  const type = member.nullAsAbsent && !required ? wrap('nullable', member.type) : member.type;
  const schema = annotated(context.schemaOf(type), model, member, context);
  return {
    keys: [...new Set([member.key, ...member.aliases])],
    schema: extended(schema, { default: shownDefault(member, blanks, context) }, context.target),
    required,
  };
}

function memberProperties(model: ObjectModel, isClosed: boolean, context: Context): Property[] {
  const { members } = model;
  if (!context.reading) {
    return members.filter((it) => it.writes).map((it) => writtenProperty(model, it, context));
  }
  const blanks = blanksOf(model);
  return members.flatMap((member) => {
    if (member.reads) return readProperty(model, member, blanks, context);
    // Reading passes over the key of a member that is only written, so it is no unknown key.
    return isClosed ? { keys: [member.key, ...member.aliases], schema: { readOnly: true } } : [];
  });
}

function tagProperty(
  model: ObjectModel,
  level: TagModel,
  declared: Property | undefined,
  standalone: boolean,
  context: Context,
): Property {
  const { key, value, values, isFallback } = level;
  const { reading, target } = context;
  const member = tagMember(model, key);
  const isOuter = level !== model.tag;
  const mayBeAbsent = standalone || isFallback || value === undefined;
  const required = isOuter ? !reading : !mayBeAbsent || declared?.required;
  if (isFallback) {
    const schema = reading && declared ? { allOf: [anyTag(), declared.schema] } : anyTag();
    return { keys: [key], schema, required };
  }
  const schema = oneOfValues(reading || value === undefined ? [...values] : [value], target);
  return {
    keys: [key],
    schema: member ? annotated(schema, model, member, context) : schema,
    required,
  };
}

function headerProperties({ version, references }: ObjectModel, context: Context): Property[] {
  const { reading, target } = context;
  const headers: Property[] = [];
  if (version) {
    const schema = oneOfValues([version.current], target);
    headers.push({ keys: [VERSION_KEY], schema, required: !reading || version.current > 1 });
  }
  if (references) headers.push({ keys: [ID_KEY], schema: { type: 'string' }, required: !reading });
  if (references && reading) headers.push({ keys: [REF_KEY], schema: NEVER });
  return headers;
}

/** The schema of undeclared keys. Undefined where it says nothing, so that a class may gain members. */
function restSchema(
  { extra, rejectsUnknownKeys }: ObjectModel,
  { reading, schemaOf }: Context,
): JsonSchema | false | undefined {
  if (!extra) return rejectsUnknownKeys ? false : undefined;
  return (reading ? extra.reads : extra.writes)
    ? (schemaOf(extra.type).additionalProperties as JsonSchema)
    : undefined;
}

/** The schema of exactly this class, or of a `t.object`. */
export function objectSchema(model: ObjectModel, context: Context, standalone = false): JsonSchema {
  if (model.layout) {
    const render = (it: ObjectModel): JsonSchema => objectSchema(it, context, standalone);
    return layoutSchema(model, context, render);
  }
  const rest = restSchema(model, context);
  const members = memberProperties(model, rest !== undefined, context);
  const levels = levelsOf(model.tag);
  const asTags = levels.map(({ key }) => members.find((it) => it.keys[0] === key));
  const properties: Property[] = [
    ...levels.map((it, index) => tagProperty(model, it, asTags[index], standalone, context)),
    ...headerProperties(model, context),
    ...(model.parentTags?.undeclared ?? []).map((key) => ({ keys: [key], schema: {} })),
    ...members.filter((it) => !asTags.includes(it)),
  ];
  const conditions = (model.parentTags?.users ?? [])
    .filter(({ member, via }) =>
      [...via, member].every((it) => (context.reading ? it.reads : it.writes)),
    )
    .map((it) => tagCondition(it.member, context));
  const needed = properties.filter((it) => it.required).map((it) => it.keys);
  const required = needed.filter((keys) => keys.length === 1).flat();
  const eitherSpelling = needed
    .filter((keys) => keys.length > 1)
    .map((keys) => ({ anyOf: keys.map((key) => ({ required: [key] })) }));
  return {
    type: 'object',
    description: model.description,
    properties: Object.fromEntries(
      properties.flatMap(({ keys, schema }) => keys.map((key) => [key, schema])),
    ),
    required: required.length ? required : undefined,
    allOf:
      eitherSpelling.length + conditions.length ? [...eitherSpelling, ...conditions] : undefined,
    additionalProperties: rest,
  };
}
