import ts from 'typescript';
import type { Need, Printed, Refusal } from './bindings';
import type { FileNames } from './file-names';
import { mayLoadLater } from './load-order';
import { globalName, isTemporal } from './map-scalars';
import { type TreeOf, type TypeTree, unmappedReason } from './type-tree';

const SHORT: Partial<Record<TypeTree['kind'], string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
  date: 'Date',
  bytes: 'Uint8Array',
  url: 'URL',
};

/** The source of a type for use at `place`, which is a member or a call in the file of `names`. */
export function printType(tree: TypeTree, names: FileNames, place: ts.Node): Printed | Refusal {
  const printer = new Printer(names, place);
  // A decorator lets a plain scalar fill a narrower member.
  const isScalar = tree.kind in SHORT && !['bigint', 'date', 'url', 'bytes'].includes(tree.kind);
  const text = printer.print(isScalar ? { ...tree, cast: undefined } : tree);
  const reason = unmappedReason(tree) ?? printer.reason;
  return reason ? { reason } : { text, needs: printer.needs };
}

class Printer {
  readonly needs: Need[] = [];
  reason: string | undefined;
  private isDeferred = false;
  /** Whether the compiler holds the text against a `Type<…>`, where no scalar fills a brand. */
  private isAnnotated = false;

  constructor(
    private readonly names: FileNames,
    private readonly place: ts.Node,
  ) {}

  print(tree: TypeTree): string {
    if (!tree.cast) return tree.source ?? this.bare(tree);
    if (!this.isAnnotated && isBrand(tree.cast)) return this.print({ ...tree, cast: undefined });
    const before = this.isAnnotated;
    this.isAnnotated = true;
    const text = tree.source ?? this.bare(tree);
    this.isAnnotated = before;
    // Only what `t` makes can be cast to a Type.
    const isShort = ['class', 'array'].includes(tree.kind) && !/^[\w.]+\(/.test(text);
    const type = isShort ? this.call('lazy', [`() => ${text.replace(/^\(\) => /, '')}`]) : text;
    return `${type} as ${this.library('Type', 'type')}<${this.typeName(tree.cast)}>`;
  }

  private bare(tree: TypeTree): string {
    const options = Object.entries(tree.options ?? {}).map(([key, it]) => `${key}: ${it}`);
    const rest = [...(tree.args ?? []), ...(options.length ? [`{ ${options.join(', ')} }`] : [])];
    const call = (...args: string[]): string => this.call(tree.kind, [...args, ...rest]);
    const isPlain = !rest.length && !tree.cast;
    switch (tree.kind) {
      case 'literal':
        return call(
          ...tree.values.map((it) => (typeof it === 'string' ? this.names.quote(it) : `${it}`)),
        );
      case 'enum':
        return this.whenLoaded(tree.symbol, (name) => this.enum(tree, name, rest));
      case 'class':
        return this.whenLoaded(tree.symbol, (name) => name, true);
      case 'generic':
        return this.whenLoaded(tree.symbol, (name) =>
          call(name + this.typeArguments(tree.type), ...tree.items.map((it) => this.print(it))),
        );
      case 'param':
        return call(`${tree.index}`);
      case 'array':
        return isPlain ? `[${this.print(tree.item)}]` : call(this.print(tree.item));
      case 'set':
      case 'record':
        return call(this.print(tree.item));
      case 'tuple':
      case 'union':
      case 'map':
        return call(...tree.items.map((it) => this.print(it)));
      case 'object':
        return call(this.object([...tree.members].map(([key, it]) => [key, this.print(it)])));
      case 'optional':
      case 'nullable':
      case 'refine':
        return call(this.print(tree.inner));
      case 'lazy':
        return call(`() => ${this.deferred(() => this.print(tree.inner))}`);
      case 'preprocess':
        return call(tree.fn, this.print(tree.inner));
      case 'recursive':
        return this.constant(tree);
      case 'again':
        return this.call('lazy', [`() => ${this.constantName(tree.type)}`]);
      case 'source':
      case 'unmapped':
        return '';
      default: {
        const short = SHORT[tree.kind];
        const symbol = short && this.names.lookUp(short, this.place, ts.SymbolFlags.Value);
        return isPlain && symbol && globalName(symbol) ? short : call();
      }
    }
  }

  private enum({ members, whole }: TreeOf<'enum'>, name: string, rest: string[]): string {
    if (whole) return this.call('enum', [name, ...rest]);
    const entries = [...members.keys()].map((key): [string, string] => [
      key,
      isName(key) ? `${name}.${key}` : `${name}[${this.names.quote(key)}]`,
    ]);
    // A format such as `Name` needs the members' names.
    return rest.length
      ? this.call('enum', [this.object(entries), ...rest])
      : this.call(
          'literal',
          entries.map(([, value]) => value),
        );
  }

  private object(entries: [key: string, value: string][]): string {
    const keyOf = (key: string): string => {
      if (key === '__proto__') return `[${this.names.quote(key)}]`;
      return isName(key) ? key : this.names.quote(key);
    };
    return `{ ${entries.map(([key, value]) => `${keyOf(key)}: ${value}`).join(', ')} }`;
  }

  private whenLoaded(symbol: ts.Symbol, print: (name: string) => string, isArrow = false): string {
    const found = this.names.symbol(symbol, this.place);
    const name = this.use(found);
    const through = 'module' in found ? found.module : undefined;
    const isLate =
      !isTemporal(symbol) && mayLoadLater(this.names.program, symbol, this.place, through);
    if (!isLate || this.isDeferred) return print(name);
    const arrow = `() => ${this.deferred(() => print(name))}`;
    return isArrow ? arrow : this.call('lazy', [arrow]);
  }

  private deferred(print: () => string): string {
    const before = this.isDeferred;
    this.isDeferred = true;
    const text = print();
    this.isDeferred = before;
    return text;
  }

  private constantName(type: ts.Type): string {
    const { name } = type.aliasSymbol ?? type.symbol;
    return this.names.freeName(type, `${name[0].toLowerCase()}${name.slice(1)}Type`);
  }

  /** A recursive type needs a name, so it becomes a constant above the class. */
  private constant({ type, inner }: TreeOf<'recursive'>): string {
    const { names, place } = this;
    const before = ts.findAncestor(place, (it) => it.parent === names.file) ?? place;
    const existing = this.existingConstant(type, before);
    if (existing) return existing;
    const known = names.constants.get(type);
    if (known) return this.use(known);
    const local = this.constantName(type);
    const printer = new Printer(names, place);
    printer.isAnnotated = true;
    const [body, name] = [printer.print(inner), printer.typeName(type)];
    const text = `const ${local}: ${printer.library('Type', 'type')}<${name}> = ${body};`;
    this.reason ??= /\bnever\b/.test(name)
      ? `${names.checker.typeToString(type)} holds itself: declare it in a constant, with t.lazy`
      : printer.reason;
    const needs: Need[] = [...printer.needs, { kind: 'constant', local, text, before }];
    if (!this.reason) names.constants.set(type, { text: local, needs });
    return this.use({ text: local, needs });
  }

  private existingConstant(type: ts.Type, before: ts.Node): string | undefined {
    const { checker, file } = this.names;
    return file.statements
      .filter(ts.isVariableStatement)
      .filter((it) => it.end <= before.pos)
      .flatMap((it) => [...it.declarationList.declarations])
      .find((it) => valueTypeOf(checker, checker.getTypeAtLocation(it)) === type)
      ?.name.getText();
  }

  /** `never` where the file cannot name the type: it fits every member. */
  private typeName(type: ts.Type): string {
    const { checker } = this.names;
    const { Any, Unknown, String, Number, Boolean, BigInt, Null, Undefined } = ts.TypeFlags;
    const keywords = Any | Unknown | String | Number | Boolean | BigInt | Null | Undefined;
    const isEnum = type.flags & ts.TypeFlags.EnumLike;
    if (type.flags & keywords || (type.isLiteral() && !isEnum)) return checker.typeToString(type);
    const named = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum;
    const symbol = type.aliasSymbol ?? (type.symbol?.flags & named ? type.symbol : undefined);
    if (!symbol) {
      return type.isUnion() ? type.types.map((it) => this.typeName(it)).join(' | ') : 'never';
    }
    const found = this.names.symbol(symbol, this.place, 'type');
    if ('reason' in found || type.isTypeParameter()) return 'never';
    return this.use(found) + this.typeArguments(type);
  }

  private typeArguments(type: ts.Type): string {
    const { target } = type as Partial<ts.TypeReference>;
    const own = target && this.names.checker.getTypeArguments(type as ts.TypeReference);
    const list = type.aliasSymbol
      ? type.aliasTypeArguments
      : own?.slice(0, target?.typeParameters?.length ?? 0);
    return list?.length ? `<${list.map((it) => this.typeName(it)).join(', ')}>` : '';
  }

  private call(name: string, args: readonly string[]): string {
    return `${this.library('t', 'value')}.${name}(${args.join(', ')})`;
  }

  private library(name: string, use: 'value' | 'type'): string {
    return this.use(this.names.library(name, this.place, use));
  }

  private use(printed: Printed | Refusal): string {
    if ('reason' in printed) {
      this.reason ??= printed.reason;
      return '';
    }
    this.needs.push(...printed.needs);
    return printed.text;
  }
}

/** A decorator lets a plain string, number or bigint fill its brands at any depth. */
function isBrand(type: ts.Type): boolean {
  const { String, Number, BigInt } = ts.TypeFlags;
  return type.isIntersection() && type.types.some((it) => it.flags & (String | Number | BigInt));
}

function isName(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

/** The `T` of a `Type<T>`. */
export function valueTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const mark = type.getProperty('~classwire');
  const value = mark && checker.getTypeOfSymbol(mark).getProperty('value');
  return value && checker.getTypeOfSymbol(value);
}
