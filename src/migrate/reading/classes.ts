import { dirname } from 'node:path';
import ts from 'typescript';
import { decoratorsOf } from '../../tooling/modifiers';
import { bare, descendants } from '../syntax';
import type { Evaluator } from '../evaluation/expressions';
import type { Names } from '../evaluation/names';
import { is, optionsIn, textsIn } from '../evaluation/values';
import { Obstacle, at } from '../obstacles';

/** What a class extends: another class, or one of Nest's mapped types. */
export type Base =
  | { readonly kind: 'class'; readonly of: OldClass }
  | {
      readonly kind: 'Partial' | 'Pick' | 'Omit' | 'Intersection';
      readonly node: ts.CallExpression;
      readonly sources: readonly Base[];
      readonly keys: readonly string[];
      readonly refusesNull: boolean;
    };

export interface OldClass {
  readonly node: ts.ClassDeclaration;
  readonly name: string;
  base?: Base;
  /** The classes that it extends or is mapped from, and those that do so with it. */
  readonly kin: Set<OldClass>;
  /** Why it stays as it is. */
  obstacle?: Obstacle;
}

export const MAPPED_TYPE = /^(Partial|Pick|Omit|Intersection)Type$/;

/** Everything that is reached from `start`, itself included. */
export function closureOf<T>(start: Iterable<T>, next: (it: T) => Iterable<T>): Set<T> {
  const found = new Set(start);
  for (const it of found) for (const other of next(it)) found.add(other);
  return found;
}

export function classesIn(base: Base | undefined): OldClass[] {
  if (!base) return [];
  return base.kind === 'class' ? [base.of] : base.sources.flatMap(classesIn);
}

/** The classes that extend it, at any distance. */
export function heirsOf(type: OldClass): OldClass[] {
  const next = (base: OldClass): OldClass[] =>
    [...base.kin].filter((it) => it.base?.kind === 'class' && it.base.of === base);
  return [...closureOf(next(type), next)];
}

/** The classes with old decorators, and all that share members with them. */
export function findClasses(
  files: readonly ts.SourceFile[],
  evaluator: Evaluator,
): Map<ts.Node, OldClass> {
  const { names } = evaluator;
  const all = new Map<ts.Node, OldClass>();
  for (const file of files.filter((it) => /\bclass\b/.test(it.text))) {
    for (const node of descendants(file).filter(ts.isClassDeclaration)) {
      all.set(node, { node, name: node.name?.text ?? 'default', kin: new Set() });
    }
  }
  for (const it of all.values()) {
    const clause = it.node.heritageClauses?.find((it) => it.token === ts.SyntaxKind.ExtendsKeyword);
    if (!clause) continue;
    const { expression } = clause.types[0];
    const named = descendants(expression).flatMap((node) =>
      ts.isIdentifier(node) ? (all.get(names.declarationOf(node)!) ?? []) : [],
    );
    try {
      it.base = at(expression, () => baseOf(expression, all, evaluator));
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      it.obstacle = error;
    }
    // A base that declares no data, such as one with a static factory, ties no classes together.
    for (const other of named.filter((other) => holdsData(other.node))) {
      it.kin.add(other);
      other.kin.add(it);
    }
  }
  const decorated = [...all.values()].filter((it) => hasOldDecorators(it.node, names));
  // Swagger's decorators, and those for the `validate` hook, may stay on a converted class.
  const found = closureOf(
    decorated.filter((it) => !isConverted(it.node, names)),
    (it) => it.kin,
  );
  for (const it of found) {
    if (isConverted(it.node, names)) it.obstacle = new Obstacle("it has classwire's decorators");
  }
  return new Map([...all].filter(([, it]) => found.has(it)));
}

function isConverted(node: ts.ClassDeclaration, names: Names): boolean {
  return [node, ...node.members]
    .flatMap(decoratorsOf)
    .map(({ expression: it }) => (ts.isCallExpression(it) ? it.expression : it))
    .some((it) => names.packageOf(it)?.from === 'classwire');
}

function holdsData(node: ts.ClassDeclaration): boolean {
  const isData = (it: ts.ClassElement): boolean =>
    !ts.isMethodDeclaration(it) || decoratorsOf(it).length > 0;
  return !!node.heritageClauses || node.members.some(isData);
}

function hasOldDecorators(node: ts.ClassDeclaration, names: Names): boolean {
  const members = node.members.filter(
    (it) => !ts.isMethodDeclaration(it) || /@Expose\b/.test(it.getText()),
  );
  const isOld = (it: ts.Decorator): boolean => names.touchesOld(it.expression);
  return (
    members.flatMap(decoratorsOf).some((it) => isOld(it) || !!oldPackageOf(it.expression, names)) ||
    decoratorsOf(node).some((it) => /^@(Exclude|Expose)\b/.test(it.getText()) && isOld(it))
  );
}

const USES_OLD = /"(@nestjs\/)?class-(validator|transformer)"/;

/** The package of a decorator, if that builds on the old libraries. */
export function oldPackageOf(decorator: ts.Expression, names: Names): string | undefined {
  const callee = ts.isCallExpression(decorator) ? decorator.expression : decorator;
  const found = names.packageOf(callee);
  if (!found || names.originOf(callee)) return undefined;
  if (/^(@nestjs\/|classwire$|type-graphql$)/.test(found.from)) return undefined;
  const file = names.declarationOf(callee)?.getSourceFile().fileName;
  const manifest = file && ts.findConfigFile(dirname(file), ts.sys.fileExists, 'package.json');
  if (!manifest) return /^class-/.test(found.from) ? found.from : undefined;
  const { dependencies, peerDependencies } = JSON.parse(ts.sys.readFile(manifest)!) as Record<
    string,
    unknown
  >;
  return USES_OLD.test(JSON.stringify([dependencies, peerDependencies])) ? found.from : undefined;
}

function baseOf(
  written: ts.Expression,
  all: Map<ts.Node, OldClass>,
  evaluator: Evaluator,
): Base | undefined {
  const { names } = evaluator;
  const node = bare(written);
  if (!ts.isCallExpression(node)) {
    const declared = names.declarationOf(node);
    const own = all.get(declared!);
    if (own) return { kind: 'class', of: own };
    const members = names.checker
      .getTypeAtLocation(node)
      .getConstructSignatures()[0]
      ?.getReturnType()
      .getProperties();
    const isClass = declared && ts.isClassDeclaration(declared);
    if (isClass && members?.every((it) => it.flags & ts.SymbolFlags.Method)) return undefined;
    throw new Obstacle(`it extends ${node.getText()}, whose members cannot be declared here`);
  }
  const origin = names.originOf(node.expression);
  const kind = MAPPED_TYPE.exec(origin?.name ?? '')?.[1] as
    Exclude<Base['kind'], 'class'> | undefined;
  if (!kind) {
    const from = names.packageOf(node.expression)?.from;
    const maker = `${node.expression.getText()}()${from ? ` of ${from}` : ''}`;
    throw new Obstacle(`it extends a class that ${maker} makes`);
  }
  const sources = node.arguments.slice(0, kind === 'Intersection' ? undefined : 1).map((it) => {
    const source = baseOf(it, all, evaluator);
    if (!source) {
      throw new Obstacle(`it is mapped from ${it.getText()}, which another package declares`);
    }
    return source;
  });
  const second = node.arguments[1] && evaluator.evaluate(node.arguments[1]);
  const keys = kind === 'Pick' || kind === 'Omit' ? textsIn(second) : [];
  const refusesNull = kind === 'Partial' && is(optionsIn(second).skipNullProperties, false);
  return { kind, node, sources, keys, refusesNull };
}
