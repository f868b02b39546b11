import ts from 'typescript';
import type { Need } from './bindings';
import type { FileNames } from './file-names';
import { mayLoadLater } from './load-order';
import { symbolAt } from './symbols';
import { type TextEdit, replace } from './text-edits';
import { annotationOf, hasStrictNulls, isNullNode, isUndefinedNode } from './written-types';

/** The part of a member's annotation that the compiler emits as metadata, if it emits any. */
export function emittedNode(program: ts.Program, member: ts.Node): ts.TypeNode | undefined {
  const { experimentalDecorators, emitDecoratorMetadata } = program.getCompilerOptions();
  const node = annotationOf(member);
  if (!experimentalDecorators || !emitDecoratorMetadata || !node) return undefined;
  if (!ts.isUnionTypeNode(node) || hasStrictNulls(program)) return node;
  const parts = node.types.filter((it) => !isNullNode(it) && !isUndefinedNode(it));
  return parts.length === 1 ? parts[0] : node;
}

/** Puts `Ref<…>` around a member's class, where emitted metadata would use it before it is defined. */
export function refEdits(
  names: FileNames,
  member: ts.NamedDeclaration,
  isLate = mayLoadLater,
): { edits: TextEdit[]; needs: readonly Need[] } {
  const node = emittedNode(names.program, member);
  const symbol = node && ts.isTypeReferenceNode(node) && symbolAt(names.checker, node.typeName);
  if (
    !symbol ||
    !(symbol.flags & ts.SymbolFlags.Class) ||
    // Metadata is recorded after the class's own body.
    symbol.valueDeclaration === member.parent ||
    !isLate(names.program, symbol, member)
  ) {
    return { edits: [], needs: [] };
  }
  const { text, needs } = names.library('Ref', member, 'type');
  return { edits: [replace(node, `${text}<${node.getText()}>`)], needs };
}
