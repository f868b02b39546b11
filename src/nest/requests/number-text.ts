import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import { childrenOf } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';

/** Saves each request a walk over its model. `''` stands for none. */
const knownHolders = new WeakMap<TypeModel, string>();

/**
 * The error for a type that cannot be read from a parsed body. A rounded bigint shows by its size,
 * but nothing tells `0.1` from `0.10000000000000000001`.
 */
export function needForRawBody(root: TypeModel): DefinitionError | undefined {
  const holder = cached(knownHolders, root, () => holderOfNumberText(root) ?? '');
  if (!holder) return undefined;
  return new DefinitionError(
    `${holder} holds a t.numberText(), which needs the raw JSON body: the parser has already ` +
      'rounded its numbers. Pass { rawBody: true } to NestFactory.create. If that is set, use ' +
      "@JsonBody and Nest's own body parser. A message has no raw body, so declare a string there",
  );
}

/** Names the nearest member of a class around the first `t.numberText()` that is read. */
function holderOfNumberText(root: TypeModel): string | undefined {
  const holders = new Map([[root, 'The type of the body']]);
  const add = (type: TypeModel, holder: string): unknown =>
    holders.has(type) || holders.set(type, holder);
  for (const [type, holder] of holders) {
    if (type.kind === 'numberText') return holder;
    if (type.kind === 'object') {
      for (const member of type.members.concat(type.extra ?? [])) {
        if (member.reads) add(member.type, type.name ? `${type.name}.${member.name}` : holder);
      }
    } else {
      for (const child of childrenOf(type)) add(child, holder);
    }
  }
  return undefined;
}
