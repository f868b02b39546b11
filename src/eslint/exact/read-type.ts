import ts from 'typescript';
import { loadsLater } from '../../tooling/load-order';
import { enumMembers, literalValue, mapConstructor } from '../../tooling/map-scalars';
import { mapType } from '../../tooling/map-type';
import { valueTypeOf } from '../../tooling/print-type';
import { libraryName, symbolAt } from '../../tooling/symbols';
import { type LiteralValue, type TypeTree, peel, wrap } from '../../tooling/type-tree';
import { hasStrictNulls } from '../../tooling/written-types';
import { entryValue, keyOf } from '../models/declarations';

const texts = (nodes: readonly ts.Node[]): string[] => nodes.map((it) => it.getText());

/** Turns the source of a classwire type into a tree, in which each node keeps its `source`. */
export class TypeReader {
  /** The classes that are named before they are defined. Their nodes lose their `source`. */
  readonly early: string[] = [];
  private readonly checker: ts.TypeChecker;
  private isDeferred = false;

  constructor(
    private readonly program: ts.Program,
    private readonly place: ts.Node,
  ) {
    this.checker = program.getTypeChecker();
  }

  read(node: ts.Expression): TypeTree {
    const before = this.early.length;
    const tree = this.parse(node) ?? this.opaque(node);
    return this.early.length > before ? tree : { ...tree, source: node.getText() };
  }

  /** The arguments of `t.enum` or of `@JsonEnum`. */
  enum([object, ...rest]: readonly ts.Expression[]): TypeTree | undefined {
    const members = object && enumMembers(this.checker, this.checker.getTypeAtLocation(object));
    if (!members) return undefined;
    const symbol = ts.isObjectLiteralExpression(object)
      ? undefined
      : symbolAt(this.checker, object);
    const args = texts(rest);
    if (symbol) return { kind: 'enum', symbol, members, whole: true, args };
    return { kind: 'literal', values: [...members.values()], args };
  }

  private parse(node: ts.Expression): TypeTree | undefined {
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) {
      return this.parse(node.expression);
    }
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 1) {
      return { kind: 'array', item: this.read(node.elements[0]) };
    }
    if (ts.isArrowFunction(node)) return this.lazy(node);
    if (!ts.isCallExpression(node)) return this.named(node);
    const callee = node.expression;
    const isBuilder =
      ts.isPropertyAccessExpression(callee) && libraryName(this.program, callee.expression) === 't';
    return isBuilder && !node.arguments.some(ts.isSpreadElement)
      ? this.built(callee.name.text, node.arguments)
      : undefined;
  }

  private named(node: ts.Expression): TypeTree | undefined {
    const name = ts.isExpressionWithTypeArguments(node) ? node.expression : node;
    const tree = mapConstructor(symbolAt(this.checker, name));
    const isEarly =
      tree?.kind === 'class' &&
      !this.isDeferred &&
      loadsLater(this.program, tree.symbol, this.place) &&
      // A legacy decorator runs after its class is defined.
      !(
        this.program.getCompilerOptions().experimentalDecorators &&
        tree.symbol.valueDeclaration === this.place.parent
      );
    if (isEarly) this.early.push(name.getText());
    return tree;
  }

  private lazy(node: ts.Expression): TypeTree | undefined {
    if (!ts.isArrowFunction(node) || ts.isBlock(node.body)) return undefined;
    const before = this.isDeferred;
    this.isDeferred = true;
    const inner = this.read(node.body);
    this.isDeferred = before;
    return { kind: 'lazy', inner };
  }

  private built(kind: string, all: readonly ts.Expression[]): TypeTree | undefined {
    const [first, ...rest] = all;
    switch (kind) {
      case 'string':
      case 'number':
      case 'int':
      case 'numberText':
      case 'boolean':
      case 'null':
      case 'date':
      case 'bigint':
      case 'bytes':
      case 'url':
      case 'json':
      case 'unknown':
        return { kind, args: texts(all) };
    }
    if (!first) return undefined;
    switch (kind) {
      case 'literal':
        return this.literal(all);
      case 'enum':
        return this.enum(all);
      case 'array':
      case 'set':
      case 'record':
        return { kind, item: this.read(first), args: texts(rest) };
      case 'tuple':
      case 'union':
      case 'map':
        return { kind, items: all.map((it) => this.read(it)) };
      case 'optional':
      case 'nullable':
      case 'refine':
        return { kind, inner: this.read(first), args: texts(rest) };
      case 'preprocess':
        return rest[0] && { kind, fn: first.getText(), inner: this.read(rest[0]) };
      case 'lazy':
        return this.lazy(first);
      case 'object':
        return this.object(first);
      case 'param':
        return { kind, index: Number(first.getText()) };
      case 'generic':
        return this.generic(first, rest);
      default:
        return undefined;
    }
  }

  private literal(nodes: readonly ts.Expression[]): TypeTree | undefined {
    const values = nodes.map((it) =>
      it.kind === ts.SyntaxKind.NullKeyword
        ? null
        : literalValue(this.checker, this.checker.getTypeAtLocation(it)),
    );
    if (values.includes(undefined)) return undefined;
    return { kind: 'literal', values: values as LiteralValue[] };
  }

  private object(shape: ts.Expression): TypeTree | undefined {
    if (!ts.isObjectLiteralExpression(shape)) return undefined;
    const members = new Map<string, TypeTree>();
    for (const entry of shape.properties) {
      const [key, value] = [keyOf(entry), entryValue(entry)];
      if (key === undefined || !value) return undefined;
      members.set(key, this.read(value));
    }
    return { kind: 'object', members };
  }

  private generic(target: ts.Expression, args: readonly ts.Expression[]): TypeTree | undefined {
    const tree = this.named(target);
    const [signature] = this.checker.getTypeAtLocation(target).getConstructSignatures();
    if (tree?.kind !== 'class' || !signature) return undefined;
    const items = args.map((it) => this.read(it));
    return { kind: 'generic', symbol: tree.symbol, type: signature.getReturnType(), items };
  }

  /** A converter, a shared constant or a call is known by its static type alone. */
  private opaque(node: ts.Expression): TypeTree {
    const { checker, program } = this;
    const source = node.getText();
    const type = checker.getTypeAtLocation(node);
    const value = valueTypeOf(checker, type) ?? type.getConstructSignatures()[0]?.getReturnType();
    const vague = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;
    if (!value || value.flags & vague) return { kind: 'source', source };
    const inner = mapType(program, value, this.place);
    // Without strictNullChecks the static type does not tell.
    const lenient = wrap({ core: peel(inner).core, optional: true, nullable: true });
    return { kind: 'source', source, inner: hasStrictNulls(program) ? inner : lenient };
  }
}
