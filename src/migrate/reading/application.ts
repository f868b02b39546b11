import ts from 'typescript';
import type { Evaluator } from '../evaluation/expressions';
import { type Origin, type Value, is } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { descendants, isReference } from '../syntax';

export const BRIDGE = 'classwire-bridge.ts';

/** A place that names an export of the old libraries or of Nest. */
export interface Mention extends Origin {
  readonly node: ts.Expression;
  /** Where it is called or constructed. */
  readonly call?: ts.CallExpression | ts.NewExpression;
  /** An earlier run has sent it through the bridge, where it still meets the classes that were left. */
  readonly isBridged: boolean;
}

/** The options that are given, or nothing if they show only when the program runs. */
export type Given = Partial<Record<string, Value>> | undefined;

export interface Pipe {
  readonly node: ts.Node;
  readonly options: Given;
}

const OF_INTEREST =
  /^(ValidationPipe|ClassSerializerInterceptor|SerializeOptions|ParseArrayPipe|SwaggerModule|validate(Sync|OrReject)?|Validator|getMetadataStorage|ClassTransformer|(de)?serialize(Array)?|(plain|class|instance)To\w+|Transform\w+To\w+)$/;

export function mentionsIn(files: readonly ts.SourceFile[], { names }: Evaluator): Mention[] {
  return files.flatMap((file) => {
    const all = descendants(file);
    const aliases = all
      .filter(ts.isImportSpecifier)
      .filter((it) => OF_INTEREST.test(it.propertyName?.text ?? ''));
    return all.flatMap((it) => {
      const name = ts.isPropertyAccessExpression(it) ? it.name : isReference(it) && it;
      if (
        !name ||
        !(OF_INTEREST.test(name.text) || aliases.some((it) => it.name.text === name.text))
      ) {
        return [];
      }
      const node = it as ts.Expression;
      const { parent } = node;
      if (ts.isExportSpecifier(parent) || ts.isTypeQueryNode(parent)) return [];
      const bridged = bridgedOrigin(names.declarationOf(node));
      const origin = bridged ?? names.originOf(node);
      const isCall =
        (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node;
      return origin
        ? [{ ...origin, node, call: isCall ? parent : undefined, isBridged: !!bridged }]
        : [];
    });
  });
}

/** The old function that one of the bridge stands for. */
function bridgedOrigin(declared: ts.Declaration | undefined): Origin | undefined {
  const isBridge = declared?.getSourceFile().fileName.endsWith(`/${BRIDGE}`);
  const name = isBridge && ts.isFunctionDeclaration(declared!) && declared.name?.text;
  if (!name) return undefined;
  return { library: name.startsWith('validate') ? 'validator' : 'transformer', name };
}

export function optionsAt(node: ts.Expression | undefined, evaluator: Evaluator): Given {
  try {
    return node ? optionsOf(evaluator.evaluate(node)) : {};
  } catch (error) {
    if (error instanceof Obstacle) return undefined;
    throw error;
  }
}

export function optionsOf(value: Value | undefined): Given {
  if (!value || is(value, undefined)) return {};
  return value.kind === 'object' ? Object.fromEntries(value.entries) : undefined;
}

/** Whether an option is set. One that depends on the environment counts as set. */
export function mayBeOn(value: Value | undefined): boolean {
  return !!value && (value.kind !== 'constant' || !!value.value);
}

/** Each `ValidationPipe` of the application, the one that decides first: a global one, outside tests. */
export function pipesOf(mentions: readonly Mention[], evaluator: Evaluator): Pipe[] {
  const rank = (node: ts.Node): number => {
    const { fileName, text } = node.getSourceFile();
    const isTest = /[.-](spec|test)\.\w+$/.test(fileName);
    const isGlobal = /useGlobalPipes|APP_PIPE/.test(
      ts.findAncestor(node, ts.isStatement)?.getText() ?? '',
    );
    return (isTest ? 4 : 0) + (isGlobal ? 0 : /useGlobalPipes/.test(text) ? 1 : 2);
  };
  return mentions
    .filter((it) => it.name === 'ValidationPipe' && !ts.isTypeReferenceNode(it.node.parent))
    .sort((a, b) => rank(a.node) - rank(b.node))
    .map(({ node, call }) => {
      if (!ts.isExpressionWithTypeArguments(node.parent)) {
        return { node, options: optionsAt(call?.arguments?.[0], evaluator) };
      }
      const inherited = descendants(node.parent.parent.parent)
        .filter(ts.isCallExpression)
        .find((it) => it.expression.kind === ts.SyntaxKind.SuperKeyword);
      return { node, options: inherited && optionsAt(inherited.arguments[0], evaluator) };
    });
}

/** A pipe of another package, which builds on Nest's own and so would pass over converted classes. */
export function foreignPipe(
  files: readonly ts.SourceFile[],
  { names }: Evaluator,
): Obstacle | undefined {
  for (const file of files.filter((it) => /\wValidationPipe\b/.test(it.text))) {
    for (const node of descendants(file).filter(isReference)) {
      const from = /\wValidationPipe$/.test(node.text) && names.packageOf(node)?.from;
      if (from && !/^(classwire|@nestjs\/)|zod/.test(from)) {
        return new Obstacle(`${node.text} of ${from} would no longer check it`, node);
      }
    }
  }
  return undefined;
}
