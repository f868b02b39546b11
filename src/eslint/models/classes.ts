import ts from 'typescript';
import { cached } from '../../model/cached';
import { libraryName, someNode, symbolAt } from '../../tooling/symbols';
import { nodesOf } from '../rule';
import {
  type Declaration,
  type Ignored,
  appliedTo,
  constantOf,
  declarationOf,
  entryDeclaration,
  ignoredBy,
  keyOf,
  optionIn,
} from './declarations';

export function defineModelCalls(program: ts.Program, file: ts.SourceFile): ts.CallExpression[] {
  if (file.isDeclarationFile || !file.text.includes('defineModel')) return [];
  return nodesOf(file, ts.isCallExpression).filter(
    (it) => it.arguments.length > 1 && libraryName(program, it.expression) === 'defineModel',
  );
}

export function classAt(program: ts.Program, node: ts.Node): ts.ClassLikeDeclaration | undefined {
  return symbolAt(program.getTypeChecker(), node)?.declarations?.find(ts.isClassLike);
}

/** What a class and its ancestors declare. */
export interface ClassModel {
  readonly isMapped: boolean;
  /** The class first, then its ancestors and the sources of mapped classes. */
  readonly lineage: readonly ts.ClassLikeDeclaration[];
  /** The objects of class options, the nearest first. */
  readonly options: readonly ts.Expression[];
  /** The declarations of each member, the nearest first. */
  readonly members: ReadonlyMap<string, readonly Declaration[]>;
  /** Fields may be members without a declaration that can be seen. */
  readonly mapsAllFields: boolean;
  readonly creator?: ts.Node;
}

const models = new WeakMap<ts.Program, WeakMap<ts.Node, ClassModel>>();

export function modelOf(program: ts.Program, node: ts.ClassLikeDeclaration): ClassModel {
  return cached(
    cached(models, program, () => new WeakMap()),
    node,
    () => buildModel(program, node),
  );
}

function lineageOf(program: ts.Program, node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  const lineage = new Set([node]);
  for (const { heritageClauses } of lineage) {
    const clause = heritageClauses?.find((it) => it.token === ts.SyntaxKind.ExtendsKeyword);
    if (!clause) continue;
    someNode(clause.types[0].expression, (it) => {
      const base = ts.isIdentifier(it) && classAt(program, it);
      if (base) lineage.add(base);
      return false;
    });
  }
  return [...lineage];
}

function buildModel(program: ts.Program, node: ts.ClassLikeDeclaration): ClassModel {
  const lineage = lineageOf(program, node);
  const options: ts.Expression[] = [];
  const members = new Map<string, Declaration[]>();
  const add = (name: string | undefined, declaration: Declaration | undefined): void => {
    if (name !== undefined && declaration) cached(members, name, () => []).push(declaration);
  };
  let [hasOptions, isUnseen] = [false, false];
  let creator: ts.Node | undefined = node.members.find((member) =>
    appliedTo(program, member).some((it) => it.name === 'JsonCreator'),
  );
  for (const level of lineage) {
    for (const { name, args } of appliedTo(program, level)) {
      hasOptions ||= name === 'JsonObject';
      options.push(...args);
    }
    for (const member of level.members) add(keyOf(member), declarationOf(program, member));
    const call = defineModelCalls(program, level.getSourceFile()).find(
      (it) => classAt(program, it.arguments[0]) === level,
    );
    if (!call) continue;
    const [, entries, ...given] = call.arguments;
    options.push(...given);
    const listed = ts.isObjectLiteralExpression(entries) ? entries.properties : undefined;
    isUnseen ||= !listed || listed.some((it) => keyOf(it) === undefined);
    for (const entry of listed ?? []) add(keyOf(entry), entryDeclaration(program, entry));
    if (level === node && given[0] && ts.isObjectLiteralExpression(given[0])) {
      creator = given[0].properties.find((it) => keyOf(it) === 'creator');
    }
  }
  const fields = constantOf(program, optionIn(program, options, 'fields')) ?? 'decorated';
  return {
    isMapped: hasOptions || members.size > 0,
    lineage,
    options,
    members,
    mapsAllFields: isUnseen || fields !== 'decorated',
    creator,
  };
}

/** Mapping a hidden member again shows it, while a one-way rule stays. */
export function ignoredIn(program: ts.Program, declarations: readonly Declaration[]): Ignored {
  const [own, ...inherited] = declarations.map((it) => ignoredBy(program, it));
  const rule = inherited.find((it) => it.serialize || it.deserialize);
  const isOwn = own.serialize || own.deserialize || !rule || (rule.serialize && rule.deserialize);
  return isOwn ? own : rule;
}

/** Whether reading runs the constructor without arguments, so that initial values count. */
export function isConstructed(program: ts.Program, model: ClassModel): boolean {
  const construct = constantOf(program, optionIn(program, model.options, 'construct'));
  return !model.creator && construct !== false;
}

export function holdsFunction(checker: ts.TypeChecker, node: ts.Node): boolean {
  return checker.getNonNullableType(checker.getTypeAtLocation(node)).getCallSignatures().length > 0;
}
