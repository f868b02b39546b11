import ts from 'typescript';
import { globalName, partsOf } from '../../tooling/map-scalars';
import { symbolAt } from '../../tooling/symbols';
import { holdsFunction, ignoredIn, modelOf } from '../models/classes';
import { constantOf, keyOf, optionIn } from '../models/declarations';
import { type Finding, type Subject, defineRule, nodesOf } from '../rule';

const TO_PLAIN = /^(instanceToPlain|classToPlain|serialize)$/;

/** Ends the search in types that grow without end. */
const MAX_TYPES = 500;

function writerOf(program: ts.Program, call: ts.CallExpression): string | undefined {
  const checker = program.getTypeChecker();
  const { expression: callee, arguments: args } = call;
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === 'stringify') {
    // A list of keys says what is written.
    const second = args[1] && checker.getTypeAtLocation(args[1]);
    const hasList = second && (checker.isArrayType(second) || checker.isTupleType(second));
    const isNative = globalName(symbolAt(checker, callee.expression)) === 'JSON';
    return isNative && !hasList ? 'JSON.stringify' : undefined;
  }
  const symbol = symbolAt(checker, callee);
  const home = symbol?.declarations?.[0]?.getSourceFile().fileName;
  if (!symbol || !TO_PLAIN.test(symbol.name) || !home?.includes('/class-transformer/')) {
    return undefined;
  }
  const strategy = constantOf(program, optionIn(program, args.slice(1), 'strategy'));
  return strategy === 'excludeAll' ? undefined : symbol.name;
}

function isExcluded(node: ts.Node): boolean {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators.some((it) =>
    /^(\w+\.)?Exclude\((?!.*toClassOnly)/s.test(it.expression.getText()),
  );
}

/** Whether classwire leaves out a field that the instance holds as its own. */
function isHidden(program: ts.Program, owner: ts.ClassLikeDeclaration, field: ts.Node): boolean {
  const { isMapped, mapsAllFields, members } = modelOf(program, owner);
  const name = keyOf(field as ts.NamedDeclaration) ?? '';
  if (!isMapped || holdsFunction(program.getTypeChecker(), field)) return false;
  const declarations = members.get(name);
  if (!declarations) {
    return mapsAllFields ? name.startsWith('_') : !field.getSourceFile().isDeclarationFile;
  }
  const options = declarations.flatMap((it) => it.options);
  const views = optionIn(program, options, 'views');
  const limitsWriting =
    typeof views === 'object' &&
    (!ts.isObjectLiteralExpression(views) || optionIn(program, [views], 'serialize'));
  return (
    ignoredIn(program, declarations).serialize ||
    constantOf(program, optionIn(program, options, 'protected')) === true ||
    Boolean(limitsWriting)
  );
}

function hiddenMembers(program: ts.Program, root: ts.Type, isNative: boolean): string[] {
  const checker = program.getTypeChecker();
  const hidden = new Set<string>();
  const types = new Set(partsOf(root));
  const visit = (type: ts.Type): void => {
    if (types.size < MAX_TYPES) partsOf(type).forEach((it) => types.add(it));
  };
  for (const type of types) {
    if (type.isTypeParameter()) visit(checker.getBaseConstraintOfType(type) ?? type);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
    if (isNative && type.getProperty('toJSON')) continue;
    for (const it of checker.getIndexInfosOfType(type)) visit(it.type);
    const builtin = globalName(type.symbol);
    if (!isNative && /^(Readonly)?(Map|Set)$/.test(builtin ?? '')) {
      checker.getTypeArguments(type as ts.TypeReference).forEach(visit);
    }
    if (builtin || checker.isTupleType(type)) continue;
    const own = type.symbol?.declarations?.find(ts.isClassLike);
    for (const property of type.getProperties()) {
      const field = property.declarations?.[0];
      const isData = property.flags & ts.SymbolFlags.Property && !property.name.startsWith('#');
      if (!isData || (field && !isNative && [field, field.parent].some(isExcluded))) continue;
      // A spread or a `Partial` keeps the declarations of the class's fields.
      const isField = field && (ts.isPropertyDeclaration(field) || ts.isParameter(field));
      const owner = isField ? (own ?? ts.findAncestor(field, ts.isClassLike)) : undefined;
      if (field && owner && isHidden(program, owner, field)) {
        hidden.add(`${owner.name?.text ?? 'the class'}.${property.name}`);
      } else {
        visit(checker.getTypeOfSymbol(property));
      }
    }
  }
  return [...hidden];
}

function check({ program, file }: Subject): Finding[] {
  if (!/stringify|ToPlain|class-transformer/.test(file.text)) return [];
  return nodesOf(file, ts.isCallExpression).flatMap((node) => {
    const writer = node.arguments.length ? writerOf(program, node) : undefined;
    if (!writer) return [];
    const type = program.getTypeChecker().getTypeAtLocation(node.arguments[0]);
    const isNative = writer === 'JSON.stringify';
    const hidden = hiddenMembers(program, type, isNative);
    const members = hidden.slice(0, 4).join(', ') + (hidden.length > 4 ? ', …' : '');
    const data = { writer, members, instead: isNative ? 'serialize' : 'toPlain' };
    return hidden.length ? [{ node, messageId: 'leak', data }] : [];
  });
}

export const noHiddenLeaks = defineRule(
  {
    docs: { description: 'Disallow writing an instance that has hidden members without classwire' },
    messages: {
      leak: "{{writer}} also writes {{members}}, which classwire hides. Use classwire's {{instead}}",
    },
  },
  check,
);
