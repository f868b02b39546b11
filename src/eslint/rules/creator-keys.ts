import ts from 'typescript';
import { hasModifier } from '../../tooling/modifiers';
import { type ClassModel, ignoredIn, modelOf } from '../models/classes';
import { keyOf } from '../models/declarations';
import { type Finding, type Subject, defineRule, nodesOf } from '../rule';

/** The members that a creator gets, each with whether it has to take it. */
function readMembers(
  program: ts.Program,
  node: ts.ClassLikeDeclaration,
  model: ClassModel,
): Map<string, boolean> {
  const read = new Map<string, boolean>();
  const properties = program.getTypeChecker().getTypeAtLocation(node).getProperties();
  for (const { name, flags, valueDeclaration: member } of properties) {
    const declarations = model.members.get(name);
    const isGetter = flags & ts.SymbolFlags.GetAccessor && !(flags & ts.SymbolFlags.SetAccessor);
    if (!declarations || isGetter || ignoredIn(program, declarations).deserialize) continue;
    // A constant, such as `readonly kind = 'card'`, needs no value.
    const isConstant =
      member &&
      ts.isPropertyDeclaration(member) &&
      member.initializer &&
      hasModifier(member, ts.ModifierFlags.Readonly) &&
      program.getTypeChecker().getTypeAtLocation(member).flags & ts.TypeFlags.Unit;
    read.set(name.replace(/^#/, ''), !isConstant && !declarations.some((it) => it.isPartial));
  }
  return read;
}

/** The keys that a parameter names, and whether it takes others too. */
function keysOf(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration | undefined,
): { keys: Map<string, ts.Node>; isOpen: boolean } {
  const keys = new Map<string, ts.Node>();
  if (!parameter) return { keys, isOpen: false };
  const type = checker.getNonNullableType(checker.getTypeAtLocation(parameter));
  const elements = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : undefined;
  for (const element of elements ?? []) {
    const key = keyOf({ name: element.propertyName ?? element.name });
    if (key !== undefined && !element.dotDotDotToken) keys.set(key, element);
  }
  if (elements && keys.size === elements.length) return { keys, isOpen: false };
  // A type that is made from the class has its other fields and its methods too.
  const isDerived = type
    .getProperties()
    .some((it) => it.declarations?.some((member) => ts.isClassLike(member.parent)));
  if (isDerived || type.isUnion()) return { keys, isOpen: true };
  for (const { name } of type.getProperties()) keys.set(name, keys.get(name) ?? parameter.name);
  return { keys, isOpen: !type.getProperties().length || Boolean(type.getStringIndexType()) };
}

function check({ program, file }: Subject): Finding[] {
  return nodesOf(file, ts.isClassLike).flatMap((node) => {
    const model = modelOf(program, node);
    const { creator } = model;
    const body = creator && ts.isPropertyAssignment(creator) ? creator.initializer : creator;
    const isUnseen = model.lineage.some((it) => it.getSourceFile().isDeclarationFile);
    if (!body || !ts.isFunctionLike(body) || model.mapsAllFields || isUnseen) return [];
    const parameter = body.parameters.find((it) => it.name.getText() !== 'this');
    const read = readMembers(program, node, model);
    const { keys, isOpen } = keysOf(program.getTypeChecker(), parameter);
    const unknown = [...keys].filter(([key]) => !read.has(key));
    const dropped = isOpen ? [] : [...read].filter(([key, isDue]) => isDue && !keys.has(key));
    const members = [...read.keys()].join(', ');
    const at = parameter?.name ?? body.name ?? body;
    return [
      ...unknown.map(([key, at]) => ({ node: at, messageId: 'unknown', data: { key, members } })),
      ...dropped.map(([key]) => ({ node: at, messageId: 'dropped', data: { key } })),
    ];
  });
}

export const creatorKeys = defineRule(
  {
    docs: { description: 'Require a creator to take just the members that are read' },
    messages: {
      unknown:
        'The creator never gets {{key}}. Its keys are the names of the members that are read: {{members}}',
      dropped: 'The creator does not take {{key}}, so the value that is read for it is lost',
    },
  },
  check,
);
