import { hasDefault } from '../codecs/objects/layouts/flattened';
import { peekMember } from '../codecs/objects/members/read-members';
import { cached } from '../model/cached';
import { leavesOf, mayHaveNoKeys, nodeOf } from '../model/layouts/wire-model';
import { wirePath } from '../model/members/wire-path';
import type { MemberModel, ObjectModel, Origin } from '../model/type-model';
import type { Context } from './context';
import { blanksOf } from './shown-values';
import type { JsonSchema } from './targets';

/** The schema of an object whose members each have one key. */
type Render = (model: ObjectModel) => JsonSchema;

function demandsKeys({ required, allOf }: JsonSchema): boolean {
  return Boolean(required ?? allOf);
}

/** The schema of an object that has a value at the member's place. */
function hasValue({ member }: Origin, reading: boolean): JsonSchema {
  const path = wirePath(member);
  const keys = [path[path.length - 1], ...(reading ? member.aliases : [])];
  const each = keys.map((key) => ({ required: [key] }));
  return path
    .slice(0, -1)
    .reduceRight<JsonSchema>(
      (inner, key) => ({ required: [key], properties: { [key]: { type: 'object', ...inner } } }),
      each.length > 1 ? { anyOf: each } : each[0],
    );
}

/** The schema of a class with paths or flattened members. */
export function layoutSchema(model: ObjectModel, { reading }: Context, render: Render): JsonSchema {
  const crosses = ({ member, via }: Origin): boolean =>
    [...via, member].every((it) => (reading ? it.reads : it.writes));
  /** The innermost flattened member around this one that may stay away as a whole. */
  const optionalPart = ({ via }: Origin): MemberModel | undefined =>
    via
      .filter((it, index) => {
        const holder = via[index - 1]?.flattened?.model ?? model;
        return mayHaveNoKeys(it) || (reading && hasDefault(holder, it));
      })
      .pop();
  const withDefault = ({ member, holder }: Origin): Pick<MemberModel, 'access'> => {
    const blanks = new Map<object, object>();
    const get = (blank: object): unknown =>
      peekMember(
        member,
        cached(blanks, blank, () => blanksOf(holder)[0]),
      );
    return { access: { get, set: () => undefined } };
  };
  const described = (node: ObjectModel): ObjectModel => ({
    ...node,
    members: node.members
      .filter((it) => it.reads || it.writes)
      .map((member) => {
        const { origin, type } = member;
        if (origin) {
          const optional = origin.member.optional || !!optionalPart(origin);
          return { ...member, ...withDefault(origin), optional };
        }
        const inner = described(nodeOf(member) as ObjectModel);
        return {
          ...member,
          // It borrows the name of a member inside it, whose notes are not about it.
          name: '',
          type: reading && type.kind === 'nullable' ? { ...type, inner } : inner,
          optional: !demandsKeys(render(inner)),
          access: { get: () => undefined, set: () => undefined },
        };
      }),
  });

  const layout = model.layout as ObjectModel;
  const leaves = leavesOf(model).filter(crosses);
  const isRequired = (leaf: Origin): boolean =>
    demandsKeys(
      render({
        ...layout,
        tag: undefined,
        parentTags: undefined,
        version: undefined,
        references: false,
        members: [{ ...leaf.member, ...withDefault(leaf) }],
      }),
    );
  const parts = new Set(leaves.flatMap((it) => optionalPart(it) ?? []));
  const wholeOrAbsent = [...parts].flatMap((part) => {
    const has = (it: Origin): JsonSchema => hasValue(it, reading);
    const needed = leaves.filter((it) => optionalPart(it) === part && isRequired(it)).map(has);
    const any = leaves.filter((it) => it.via.includes(part)).map(has);
    return needed.length ? { anyOf: [{ allOf: needed }, { not: { anyOf: any } }] } : [];
  });
  const schema = render(described(layout));
  const allOf = [...((schema.allOf as JsonSchema[] | undefined) ?? []), ...wholeOrAbsent];
  return allOf.length ? { ...schema, allOf } : schema;
}
