import ts from 'typescript';
import { decoratorsOf } from '../../tooling/modifiers';
import type { Names } from '../evaluation/names';
import { Obstacle } from '../obstacles';
import { descendants, isInside, isReference } from '../syntax';
import { MAPPED_TYPE, type OldClass } from './classes';

/** How a class is used at one place. `passed` is as a value, to code that may do anything with it. */
export type Role = 'body' | 'query' | 'made' | 'passed' | 'named';

export interface Reference {
  readonly to: OldClass;
  readonly node: ts.Node;
  readonly role: Role;
}

/** Every place that names one of the classes. One that must keep its old decorators gets an obstacle. */
export function referencesTo(
  classes: ReadonlyMap<ts.Node, OldClass>,
  files: readonly ts.SourceFile[],
  names: Names,
): Reference[] {
  const known = new Set([...classes.values()].map((it) => it.name));
  return files.flatMap((file) => {
    const all = descendants(file).filter(ts.isIdentifier);
    const aliases = all.filter(
      ({ parent }) =>
        ts.isImportClause(parent) || (ts.isImportSpecifier(parent) && parent.propertyName),
    );
    const isKnown = ({ text }: ts.Identifier): boolean =>
      known.has(text) || aliases.some((it) => it.text === text);
    return all.filter(isKnown).flatMap((name) => {
      const isQualified = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
      const isUse = isQualified || ts.isQualifiedName(name.parent) || isReference(name);
      const to = isUse && classes.get(names.declarationOf(name)!);
      if (!to) return [];
      const node = isQualified ? name.parent : name;
      to.obstacle ??= obstacleAt(node, classes, names);
      return [{ to, node, role: roleAt(node, names) }];
    });
  });
}

function obstacleAt(
  node: ts.Node,
  classes: ReadonlyMap<ts.Node, OldClass>,
  names: Names,
): Obstacle | undefined {
  const isCall = (it: ts.Node): it is ts.CallExpression | ts.NewExpression =>
    ts.isCallExpression(it) || ts.isNewExpression(it);
  const callee = ts.findAncestor(node, isCall)?.expression;
  const name = (callee && names.packageOf(callee)?.name) ?? '';
  const heritage = ts.findAncestor(node, ts.isHeritageClause);
  const isBase =
    heritage?.token === ts.SyntaxKind.ExtendsKeyword &&
    ts.isClassLike(heritage.parent) &&
    isInside(node, heritage.types[0].expression);
  if (name === 'ParseArrayPipe') {
    return new Obstacle('ParseArrayPipe would no longer check it', node);
  }
  if (isBase ? !classes.has(heritage.parent) : MAPPED_TYPE.test(name)) {
    return new Obstacle('a class without a declaration of its own is made from it', node);
  }
  return undefined;
}

function roleAt(node: ts.Node, names: Names): Role {
  const { parent } = node;
  if (ts.isNewExpression(parent) && parent.expression === node) return 'made';
  if (ts.findAncestor(node, ts.isHeritageClause) || ts.isExportSpecifier(parent)) return 'named';
  const annotation = ts.findAncestor(node, (it) => ts.isTypeNode(it) && !ts.isTypeNode(it.parent));
  if (annotation) {
    if (ts.isFunctionLike(annotation.parent)) return 'made';
    const used = ts.isParameter(annotation.parent) ? decoratorsOf(annotation.parent) : [];
    if (used.some((it) => /^@(Query|Param)\b/.test(it.getText()))) return 'query';
    return used.some((it) => !/^@Inject/.test(it.getText())) ? 'body' : 'named';
  }
  if (ts.isBinaryExpression(parent)) return 'named';
  if (ts.isPropertyAccessExpression(parent)) {
    // A static method gets the class as `this`.
    return ts.isCallExpression(parent.parent) && parent.parent.expression === parent
      ? 'passed'
      : 'named';
  }
  const decorator = ts.findAncestor(node, ts.isDecorator);
  const call = decorator?.expression ?? ts.findAncestor(node, ts.isCallExpression);
  const origin = call && ts.isCallExpression(call) && names.originOf(call.expression);
  if (origin && /^(SerializeOptions|Api\w*Response)$/.test(origin.name)) return 'made';
  return origin || (decorator && ts.isPropertyDeclaration(decorator.parent)) ? 'named' : 'passed';
}
