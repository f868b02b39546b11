import ts from 'typescript';
import type { LiteralValue, ScalarKind, TypeTree } from './type-tree';

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function literalValue(checker: ts.TypeChecker, type: ts.Type): LiteralValue | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  return undefined;
}

/** The members of an enum or of an `as const` object, if the compiler knows each value. */
export function enumMembers(
  checker: ts.TypeChecker,
  object: ts.Type,
): Map<string, string | number> | undefined {
  const members = new Map<string, string | number>();
  for (const member of object.getProperties()) {
    // A namespace may add functions to an enum.
    if (member.flags & ts.SymbolFlags.Function) continue;
    const declaration = member.valueDeclaration;
    const value =
      declaration && ts.isEnumMember(declaration)
        ? checker.getConstantValue(declaration)
        : literalValue(checker, checker.getTypeOfSymbol(member));
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    members.set(member.name, value);
  }
  return members;
}

function enumOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol | undefined {
  if (!(type.flags & ts.TypeFlags.EnumLike)) return undefined;
  const declaration = type.symbol.declarations?.[0];
  return declaration && ts.isEnumMember(declaration)
    ? checker.getSymbolAtLocation(declaration.parent.name)
    : type.symbol;
}

export function isListed(checker: ts.TypeChecker, type: ts.Type): boolean {
  return Boolean(type.flags & ts.TypeFlags.EnumLike) || literalValue(checker, type) !== undefined;
}

/** The literals and enum members of a union, in as few branches as can hold them. */
export function mapListed(
  checker: ts.TypeChecker,
  parts: readonly ts.Type[],
  alias: ts.Symbol | undefined,
): TypeTree[] {
  const valuesOf = (symbol?: ts.Symbol): (LiteralValue | undefined)[] =>
    parts.filter((it) => enumOf(checker, it) === symbol).map((it) => literalValue(checker, it));
  const enums = [...new Set(parts.flatMap((it) => enumOf(checker, it) ?? []))];
  const trees = enums.map((symbol): TypeTree => {
    const all = enumMembers(checker, checker.getTypeOfSymbol(symbol));
    const isObject = !(symbol.flags & ts.SymbolFlags.ConstEnum);
    if (!all) return { kind: 'enum', symbol, members: new Map(), whole: true };
    const members = new Map([...all].filter(([, value]) => valuesOf(symbol).includes(value)));
    return { kind: 'enum', symbol, members, whole: isObject && members.size === all.size };
  });
  let values = valuesOf() as LiteralValue[];
  if (values.includes(true) && values.includes(false)) {
    trees.push({ kind: 'boolean' });
    values = values.filter((it) => typeof it !== 'boolean');
  }
  if (!values.length) return trees;
  // An `as const` object that shares its name with the union of its values, as Prisma writes enums.
  const members =
    alias && alias.flags & ts.SymbolFlags.Variable
      ? enumMembers(checker, checker.getTypeOfSymbol(alias))
      : undefined;
  const listed = new Set<LiteralValue>(members?.values());
  return alias && members && listed.size === values.length && values.every((it) => listed.has(it))
    ? [...trees, { kind: 'enum', symbol: alias, members, whole: true }]
    : [...trees, { kind: 'literal', values }];
}

function templatePattern({ texts, types }: ts.TemplateLiteralType): string {
  const hole = ({ flags }: ts.Type): string => {
    if (flags & ts.TypeFlags.Number) return '[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?';
    return flags & ts.TypeFlags.BigInt ? '-?\\d+' : '[\\s\\S]*';
  };
  const escape = (text: string): string =>
    JSON.stringify(text)
      .slice(1, -1)
      .replace(/\\"|\\.|[$()*+./?[\]^{|}]/g, (it) =>
        it === '\\"' ? '"' : it.length > 1 ? it : `\\${it}`,
      );
  const pieces = texts.map(
    (text, index) => escape(text) + (types[index] ? hole(types[index]) : ''),
  );
  return `/^${pieces.join('')}$/`.replace('[\\s\\S]*$/', '/');
}

export function mapPrimitive(type: ts.Type): TypeTree | undefined {
  const { flags } = type;
  if (flags & ts.TypeFlags.TemplateLiteral) {
    const pattern = templatePattern(type as ts.TemplateLiteralType);
    return { kind: 'string', options: { pattern }, cast: type };
  }
  if (flags & ts.TypeFlags.StringMapping) return { kind: 'string', cast: type };
  const kinds: [ts.TypeFlags, ScalarKind][] = [
    [ts.TypeFlags.String, 'string'],
    [ts.TypeFlags.Number, 'number'],
    [ts.TypeFlags.BigInt, 'bigint'],
    [ts.TypeFlags.Any | ts.TypeFlags.Unknown, 'unknown'],
  ];
  const kind = kinds.find(([flag]) => flags & flag)?.[1];
  return kind && { kind };
}

/** The name of a type that the platform declares, such as `Date`. A user's own has none. */
export function globalName(symbol: ts.Symbol | undefined): string | undefined {
  const isGlobal = ({ parent }: ts.Declaration): boolean =>
    ts.isSourceFile(parent)
      ? parent.isDeclarationFile && !ts.isExternalModule(parent)
      : ts.isModuleBlock(parent) &&
        (Boolean(parent.parent.flags & ts.NodeFlags.GlobalAugmentation) ||
          /^(node:)?url$/.test(parent.parent.name.text));
  return symbol?.declarations?.some((it) => it.parent && isGlobal(it)) ? symbol.name : undefined;
}

const BUILTINS: Partial<Record<string, ScalarKind>> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  BigInt: 'bigint',
  Date: 'date',
  URL: 'url',
  Uint8Array: 'bytes',
};

const TEMPORAL = /^(Instant|Plain(Date|Time|DateTime)|ZonedDateTime|Duration)$/;

/** A class that is a type by itself. Temporal's are interfaces in the compiler's own library. */
export function mapConstructor(symbol: ts.Symbol | undefined): TypeTree | undefined {
  if (!symbol) return undefined;
  const name = globalName(symbol);
  const kind = name && Object.hasOwn(BUILTINS, name) && BUILTINS[name];
  if (kind) return { kind };
  return symbol.flags & ts.SymbolFlags.Class || isTemporal(symbol)
    ? { kind: 'class', symbol }
    : undefined;
}

export function isTemporal(symbol: ts.Symbol): boolean {
  return (
    TEMPORAL.test(symbol.name) &&
    Boolean(symbol.flags & ts.SymbolFlags.Value) &&
    Boolean(
      symbol.declarations?.some(
        ({ parent }) => ts.isModuleBlock(parent) && parent.parent.name.text === 'Temporal',
      ),
    )
  );
}
