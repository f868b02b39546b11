import ts from 'typescript';
import type { Evaluator } from '../evaluation/expressions';
import { bare } from '../syntax';
import { type Given, type Mention, optionsAt } from './application';
import type { OldClass } from './classes';

/** A call of one of the old libraries' functions. */
export interface DirectCall extends Mention {
  readonly action: 'read' | 'write' | 'validate';
  /** The old classes that it is seen to work on. */
  readonly subjects: readonly OldClass[];
  /** It may work on any class. */
  readonly isOpen: boolean;
  readonly options: Given;
}

/** The type of a list's items, of a promise's value, or else the type itself. */
export function itemsOf(
  type: ts.Type,
  checker: ts.TypeChecker,
): { types: ts.Type[]; isList: boolean } {
  const whole = checker.getNonNullableType(checker.getAwaitedType(type) ?? type);
  const item =
    checker.isArrayLikeType(whole) &&
    !(whole.flags & ts.TypeFlags.Any) &&
    whole.getNumberIndexType();
  const one = item || whole;
  return { types: one.isUnion() ? one.types : [one], isList: !!item };
}

export function directCalls(
  mentions: readonly Mention[],
  classes: ReadonlyMap<ts.Node, OldClass>,
  evaluator: Evaluator,
): DirectCall[] {
  const { names } = evaluator;
  const { checker } = names;
  return mentions
    .filter(
      (it) => ['validator', 'transformer'].includes(it.library) && it.name !== 'getMetadataStorage',
    )
    .filter((it) => !ts.isTypeReferenceNode(it.node.parent))
    .map((mention) => {
      const { name, library, call } = mention;
      const reads = /^(plain|deserialize|TransformPlain)/.test(name);
      const action = library === 'validator' ? 'validate' : reads ? 'read' : 'write';
      const args = call?.arguments ?? [];
      const first = args[0] && bare(args[0]);
      const declared = !first
        ? [undefined]
        : reads && !name.endsWith('FromExist')
          ? [names.declarationOf(first)]
          : itemsOf(checker.getTypeAtLocation(first), checker).types.map((it) =>
              it.isTypeParameter() && first.kind === ts.SyntaxKind.ThisKeyword
                ? it.symbol.valueDeclaration
                : it.getSymbol()?.valueDeclaration,
            );
      const subjects = declared.flatMap((it) => classes.get(it!) ?? []);
      // An instance of any other class may hold instances of ours, or be of a subclass.
      const isOpen =
        action === 'read'
          ? !declared.every((it) => it && ts.isClassDeclaration(it))
          : subjects.length < declared.length;
      const options = optionsAt(args[reads ? 2 : 1], evaluator);
      return { ...mention, action, subjects, isOpen, options };
    });
}
