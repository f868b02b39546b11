import ts from 'typescript';
import {
  globalName,
  isListed,
  isTemporal,
  mapConstructor,
  mapListed,
  mapPrimitive,
  partsOf,
} from './map-scalars';
import { someNode, symbolAt } from './symbols';
import { type TypeTree, peel, unionOf, wrap } from './type-tree';
import {
  alternatives,
  annotationOf,
  hasStrictNulls,
  isNullNode,
  isUndefinedNode,
  itemNodes,
} from './written-types';

/** Ends the mapping of types that grow without end, or that name hundreds of others. */
const [MAX_PARTS, MAX_DEPTH] = [2000, 40];

/** A union reads with its first branch that fits, so the narrower kinds come first. */
const BRANCH_ORDER = ['date', 'url', 'number', 'bigint', 'bytes', 'string', 'tuple', 'object'];

/**
 * The classwire type of a TypeScript type. `place` is where it will be written, which gives type
 * parameters their slots. What cannot be mapped is an `unmapped` node: see `unmappedReason`.
 */
export function mapType(
  program: ts.Program,
  type: ts.Type,
  place: ts.Node,
  annotation?: ts.TypeNode,
): TypeTree {
  return new Mapper(program, place).map(type, annotation);
}

/** The classwire type of a field, an accessor or a parameter property, with its `?`. */
export function mapMember(program: ts.Program, member: ts.NamedDeclaration): TypeTree {
  const type = program.getTypeChecker().getTypeAtLocation(member);
  const tree = mapType(program, type, member, annotationOf(member));
  return 'questionToken' in member && member.questionToken ? optional(tree) : tree;
}

function optional(tree: TypeTree): TypeTree {
  return wrap({ ...peel(tree), optional: true });
}

class Mapper {
  private readonly checker: ts.TypeChecker;
  private readonly strict: boolean;
  /** The types that are being mapped, and whether each was met again inside itself. */
  private readonly open = new Map<ts.Type, boolean>();
  private parts = 0;

  constructor(
    private readonly program: ts.Program,
    private readonly place: ts.Node,
  ) {
    this.checker = program.getTypeChecker();
    this.strict = hasStrictNulls(program);
  }

  map(type: ts.Type, annotation?: ts.TypeNode): TypeTree {
    const written = this.strict ? [] : alternatives(this.checker, annotation);
    const has = (flags: ts.TypeFlags): boolean => partsOf(type).some((it) => it.flags & flags);
    const absent = ts.TypeFlags.Undefined | ts.TypeFlags.Void;
    const isOptional = has(absent) || written.some(isUndefinedNode);
    const nullable = has(ts.TypeFlags.Null) || written.some(isNullNode);
    const parts = partsOf(type).filter((it) => !(it.flags & (absent | ts.TypeFlags.Null)));
    if (!parts.length) {
      const core: TypeTree = nullable ? { kind: 'null' } : this.unmapped(type, 'has no value');
      return wrap({ core, optional: isOptional, nullable: false });
    }
    if (nullable && this.isJson(parts)) {
      return wrap({ core: { kind: 'json' }, optional: isOptional, nullable: false });
    }
    const nodes = written.filter((it) => !isNullNode(it) && !isUndefinedNode(it));
    const whole = parts.length > 1 ? this.checker.getNonNullableType(type) : parts[0];
    const core = this.guarded(whole, () =>
      this.branches(whole, parts, nodes.length === 1 ? nodes[0] : undefined),
    );
    return wrap({ core, optional: isOptional, nullable });
  }

  private guarded(type: ts.Type, map: () => TypeTree): TypeTree {
    if (++this.parts > MAX_PARTS || this.open.size > MAX_DEPTH) {
      return { kind: 'unmapped', reason: 'the type is too large to be written out' };
    }
    // An array is met again before the interface that holds it, which is the one with a name.
    if (!type.aliasSymbol && !type.isClassOrInterface()) {
      if (this.open.has(type)) return map();
    } else if (this.open.has(type)) {
      this.open.set(type, true);
      return { kind: 'again', type };
    }
    this.open.set(type, false);
    const inner = map();
    const isRecursive = this.open.get(type);
    this.open.delete(type);
    return isRecursive ? { kind: 'recursive', type, inner } : inner;
  }

  private branches(whole: ts.Type, parts: readonly ts.Type[], node?: ts.TypeNode): TypeTree {
    const listed = parts.filter((it) => isListed(this.checker, it));
    const others = parts
      .filter((it) => !listed.includes(it))
      .map((type) => ({
        type,
        tree:
          type === whole ? this.single(type, node) : this.guarded(type, () => this.single(type)),
      }));
    const rank = ({ tree }: (typeof others)[0]): number => {
      if (tree.kind === 'class' && isTemporal(tree.symbol)) return -2;
      const isObject = ['class', 'generic', 'recursive', 'again'].includes(tree.kind);
      const index = BRANCH_ORDER.indexOf(isObject ? 'object' : tree.kind);
      return index < 0 ? BRANCH_ORDER.length : index - (tree.options ? 0.5 : 0);
    };
    const size = ({ type }: (typeof others)[0]): number =>
      type.getProperties().reduce((sum, it) => sum + (isOptionalKey(it) ? 0.001 : 1), 0);
    others.sort((a, b) => rank(a) - rank(b) || size(b) - size(a));
    return unionOf([
      ...mapListed(this.checker, listed, whole.aliasSymbol),
      ...others.map((it) => it.tree),
    ]);
  }

  /** Whether these, with `null`, are all of JSON: classwire's `JsonValue`, or another library's. */
  private isJson(parts: readonly ts.Type[]): boolean {
    const holdsAll = (item?: ts.Type): boolean =>
      Boolean(item) && parts.every((it) => partsOf(item as ts.Type).includes(it));
    return (
      [ts.TypeFlags.String, ts.TypeFlags.Number, ts.TypeFlags.BooleanLiteral].every((flag) =>
        parts.some((it) => it.flags & flag),
      ) &&
      parts.length === 6 &&
      parts.some((it) => holdsAll(it.getNumberIndexType())) &&
      parts.some((it) => holdsAll(it.getStringIndexType()))
    );
  }

  private single(type: ts.Type, node?: ts.TypeNode): TypeTree {
    // The checker gives a kind of `any` for a name that it cannot find.
    if (type.flags & ts.TypeFlags.Any && type !== this.checker.getAnyType()) {
      return { kind: 'unmapped', reason: 'the compiler cannot resolve the type' };
    }
    const primitive = mapPrimitive(type);
    if (primitive) return primitive;
    if (type.flags & ts.TypeFlags.TypeParameter) return this.parameter(type);
    if (type.flags & ts.TypeFlags.NonPrimitive) {
      return { kind: 'record', item: { kind: 'unknown' } };
    }
    if (type.isIntersection()) return this.intersection(type);
    if (!(type.flags & ts.TypeFlags.Object)) return this.unmapped(type, 'has no JSON form');
    return this.collection(type as ts.TypeReference, node) ?? this.instance(type, node);
  }

  private parameter(type: ts.Type): TypeTree {
    const owner = ts.findAncestor(this.place, ts.isClassLike);
    const index = owner?.typeParameters?.findIndex((it) => type.symbol.declarations?.includes(it));
    return index === undefined || index < 0
      ? this.unmapped(type, 'is no type parameter of this class')
      : { kind: 'param', index };
  }

  /** A brand is a scalar or a collection with members that exist for the compiler only. */
  private intersection(type: ts.IntersectionType): TypeTree {
    const trees = type.types.map((it) => peel(this.map(it)).core);
    const isMark = (it: TypeTree, index: number): boolean =>
      it.kind === 'object' || it.kind === 'record' || (it.kind === 'unmapped' && isPlain(index));
    const isPlain = (index: number): boolean => !globalName(type.types[index].symbol);
    const bases = trees.filter((it, index) => !isMark(it, index) && it.kind !== 'recursive');
    if (!bases.length) return this.plain(type);
    const hasMembers = trees.some((it) => it.kind === 'object' && it.members.size > 0);
    const isInstance = ['class', 'generic', 'param', 'again'].includes(bases[0].kind);
    return bases.length > 1 || (isInstance && hasMembers)
      ? this.unmapped(type, 'adds members to a class')
      : { ...bases[0], cast: type };
  }

  private collection(type: ts.TypeReference, node?: ts.TypeNode): TypeTree | undefined {
    const items = (): TypeTree[] => this.typeArguments(type, node);
    if (this.checker.isTupleType(type)) {
      const { elementFlags, hasRestElement, minLength } = (type as ts.TupleTypeReference).target;
      if (hasRestElement) {
        return new Set(this.checker.getTypeArguments(type)).size === 1
          ? { kind: 'array', item: items()[0], options: { minItems: `${minLength}` }, cast: type }
          : this.unmapped(type, 'is a tuple with a rest of another type');
      }
      const slots = items().slice(0, elementFlags.length);
      return { kind: 'tuple', items: slots.map((it, at) => (at < minLength ? it : optional(it))) };
    }
    switch (globalName(type.symbol)?.replace(/^Readonly/, '')) {
      case 'Array':
        return { kind: 'array', item: items()[0] };
      case 'Set':
        return { kind: 'set', item: items()[0] };
      case 'Map':
        return { kind: 'map', items: items().slice(0, 2) };
      default:
        return undefined;
    }
  }

  private typeArguments(type: ts.TypeReference, node?: ts.TypeNode): TypeTree[] {
    return this.checker
      .getTypeArguments(type)
      .slice(0, type.target.typeParameters?.length)
      .map((it, index) => this.map(it, itemNodes(node)[index]));
  }

  private instance(type: ts.Type, node?: ts.TypeNode): TypeTree {
    if (type.getCallSignatures().length || type.getConstructSignatures().length) {
      return this.unmapped(type, 'is a function');
    }
    const tree = mapConstructor(type.symbol);
    if (!tree) return this.plain(type, node);
    const declaration = type.symbol.declarations?.find(ts.isClassLike);
    if (tree.kind !== 'class' || !declaration?.typeParameters || isTemporal(type.symbol)) {
      return tree;
    }
    if (declaration.getSourceFile().isDeclarationFile) {
      return this.unmapped(type, 'is a generic class whose declarations cannot be seen');
    }
    if (!this.hasSlots(declaration)) return { ...tree, cast: type };
    const items = this.typeArguments(type as ts.TypeReference, node);
    return { kind: 'generic', symbol: type.symbol, type, items };
  }

  /** Whether a type parameter of the class can reach JSON. */
  private hasSlots({ members, heritageClauses = [] as never }: ts.ClassLikeDeclaration): boolean {
    const decorated = members.filter((it) => ts.canHaveDecorators(it) && ts.getDecorators(it));
    const isParameter = (it: ts.Node): boolean =>
      ts.isTypeReferenceNode(it) &&
      Boolean((symbolAt(this.checker, it.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeParameter);
    return [...decorated, ...heritageClauses].some((it) => someNode(it, isParameter));
  }

  private plain(type: ts.Type, node?: ts.TypeNode): TypeTree {
    const properties = type.getProperties();
    const [index] = this.checker.getIndexInfosOfType(type);
    const isMethod = (it: ts.Symbol): boolean =>
      this.checker.getNonNullableType(this.checker.getTypeOfSymbol(it)).getCallSignatures().length >
      0;
    if (properties.some((it) => isMethod(it) || it.name.startsWith('__@'))) {
      return this.unmapped(type, 'is no plain data, so it needs a converter: t.custom');
    }
    if (index && properties.length) {
      return this.unmapped(type, 'has both members and an index signature: use @JsonExtra');
    }
    if (!properties.length) {
      const written = index?.declaration?.type ?? itemNodes(node).at(-1);
      return { kind: 'record', item: index ? this.map(index.type, written) : { kind: 'unknown' } };
    }
    const members = new Map<string, TypeTree>();
    let isInferred = true;
    for (const it of properties) {
      const tree = this.map(this.checker.getTypeOfSymbol(it), annotationOf(it.valueDeclaration));
      members.set(it.name, isOptionalKey(it) ? optional(tree) : tree);
      // `t.object` infers `key?: T | undefined` for whatever may be undefined.
      isInferred &&= isOptionalKey(it)
        ? !this.program.getCompilerOptions().exactOptionalPropertyTypes
        : this.strict && !peel(tree).optional && tree.kind !== 'unknown';
    }
    return { kind: 'object', members, ...(!isInferred && { cast: type }) };
  }

  private unmapped(type: ts.Type, cause: string): TypeTree {
    return { kind: 'unmapped', reason: `${this.checker.typeToString(type)} ${cause}` };
  }
}

function isOptionalKey(property: ts.Symbol): boolean {
  return Boolean(property.flags & ts.SymbolFlags.Optional);
}
