import type { MemberModel, ObjectModel } from '../model/type-model';
import type { Context } from './context';
import { shownExample, shownForeignExample } from './shown-values';
import { type JsonSchema, extended } from './targets';

/** A member's schema, with what is said about it to people. */
export function annotated(
  schema: JsonSchema,
  model: ObjectModel,
  member: MemberModel,
  context: Context,
): JsonSchema {
  const { target } = context;
  const { holder, member: declared } = member.origin ?? { holder: model, member };
  const notes = holder.class && context.notes?.ofMember(holder.class, declared.name);
  const example =
    member.example === undefined && notes?.example !== undefined
      ? shownForeignExample({ ...member, example: notes.example }, context)
      : shownExample(member, context);
  const keywords = {
    description: member.description ?? notes?.description,
    ...(example !== undefined && target.example(example)),
    ...notes?.keywords,
  };
  const takesAnything = !Object.keys(schema).length;
  return extended(takesAnything ? (notes?.shape ?? schema) : schema, keywords, target);
}
