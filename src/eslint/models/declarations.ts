import ts from 'typescript';
import { decoratorsOf } from '../../tooling/modifiers';
import { libraryName, someNode, symbolAt } from '../../tooling/symbols';

/** A use of one of classwire's decorators. */
export interface Applied {
  readonly name: string;
  readonly node: ts.Decorator;
  readonly args: readonly ts.Expression[];
}

/** What the decorators of one member say, or its entry in `defineModel`. */
export interface Declaration {
  readonly decorators: readonly Applied[];
  readonly entry?: ts.ObjectLiteralElementLike;
  /** The objects of options. */
  readonly options: readonly ts.Expression[];
  /** A decorator of the user's own may say more. */
  readonly isPartial: boolean;
}

const MEMBER_DECORATOR = /^Json(Property|Type|DateTime|Enum|Ignore|Flatten|Extra)$/;

function usableDecorators(program: ts.Program, node: ts.Node): readonly ts.Decorator[] {
  // A legacy decorator on a `#private` member is a compile error, on which the checker throws.
  const isPrivate = ts.isClassElement(node) && node.name && ts.isPrivateIdentifier(node.name);
  if (isPrivate && program.getCompilerOptions().experimentalDecorators) return [];
  return decoratorsOf(node);
}

function calleeOf({ expression }: ts.Decorator): ts.Expression {
  return ts.isCallExpression(expression) ? expression.expression : expression;
}

export function appliedTo(program: ts.Program, target: ts.Node): Applied[] {
  return usableDecorators(program, target).flatMap((node) => {
    const name = libraryName(program, calleeOf(node));
    const args = ts.isCallExpression(node.expression) ? node.expression.arguments : [];
    return name ? [{ name, node, args }] : [];
  });
}

/** Whether code, or a function or constant that it names, uses a member decorator. */
function composes(program: ts.Program, code: ts.Node, seen = new Set<ts.Node>()): boolean {
  return someNode(code, (node) => {
    if (!ts.isIdentifier(node)) return false;
    const name = libraryName(program, node);
    if (name) return MEMBER_DECORATOR.test(name) || name === 'MemberDecorator';
    return Boolean(
      symbolAt(program.getTypeChecker(), node)?.declarations?.some(
        (it) =>
          (ts.isFunctionDeclaration(it) || ts.isVariableDeclaration(it)) &&
          !seen.has(it) &&
          composes(program, it, seen.add(it)),
      ),
    );
  });
}

export function declarationOf(program: ts.Program, member: ts.Node): Declaration | undefined {
  const decorators = appliedTo(program, member).filter((it) => MEMBER_DECORATOR.test(it.name));
  const isPartial = usableDecorators(program, member).some(
    (it) => !libraryName(program, calleeOf(it)) && composes(program, it.expression),
  );
  if (!decorators.length && !isPartial) return undefined;
  const options = decorators
    .filter((it) => it.name === 'JsonProperty')
    .flatMap((it) => it.args)
    .filter((it) => isOptions(program, it));
  return { decorators, options, isPartial };
}

export function entryValue(entry: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(entry)) return entry.name;
  return ts.isPropertyAssignment(entry) ? entry.initializer : undefined;
}

export function keyOf({ name }: { readonly name?: ts.Node }): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function entryDeclaration(
  program: ts.Program,
  entry: ts.ObjectLiteralElementLike,
): Declaration {
  const value = entryValue(entry);
  const options = value && isOptions(program, value) ? [value] : [];
  return { decorators: [], entry, options, isPartial: !value };
}

function isOptions(program: ts.Program, node: ts.Expression): boolean {
  const checker = program.getTypeChecker();
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  return (
    Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
    !['~classwire', 'prototype', 'length'].some((it) => type.getProperty(it)) &&
    !type.getCallSignatures().length
  );
}

/** An option as it is written, or `'unseen'` if a constant or a spread may hold it. */
export function optionIn(
  program: ts.Program,
  objects: readonly ts.Expression[],
  name: string,
): ts.Expression | 'unseen' | undefined {
  for (const object of objects) {
    const own = ts.isObjectLiteralExpression(object)
      ? object.properties.find((it) => keyOf(it) === name)
      : undefined;
    if (own) return entryValue(own) ?? 'unseen';
    if (program.getTypeChecker().getTypeAtLocation(object).getProperty(name)) return 'unseen';
  }
  return undefined;
}

/** The value of a string or a boolean that the compiler knows. */
export function constantOf(
  program: ts.Program,
  node: ts.Expression | 'unseen' | undefined,
): string | boolean | undefined {
  if (typeof node !== 'object') return node;
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(node);
  if (type.isStringLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral
    ? checker.typeToString(type) === 'true'
    : 'unseen';
}

export interface Ignored {
  readonly serialize: boolean;
  readonly deserialize: boolean;
}

export function ignoredBy(program: ts.Program, declaration: Declaration): Ignored {
  const option = constantOf(program, optionIn(program, declaration.options, 'ignore'));
  const rules = declaration.decorators
    .filter((it) => it.name === 'JsonIgnore')
    .map(({ args }) => [0, 1].map((index) => constantOf(program, args[index]) ?? true));
  if (option) rules.push([option, true]);
  return {
    serialize: rules.some(([first]) => first === true || first === 'serialize'),
    deserialize: rules.some(([first, second]) =>
      typeof first === 'boolean' ? second === true : first === 'deserialize',
    ),
  };
}
