import 'reflect-metadata';
import type { DateDeclaration, JsonObjectOptions, JsonPropertyOptions } from './options';
import type { Constructor } from './type';

// Compilers hand metadata to standard decorators only where this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

// Registered symbols, so that two installed copies of the package read each other's records.
const BODY = Symbol.for('classwire.body');
const OPTIONS = Symbol.for('classwire.options');
const MAPPING = Symbol.for('classwire.mapping');
const HOLDER = Symbol.for('classwire.holder');
const SIGNATURE = 'classwire.signature';
const ORIGIN = 'classwire.origin';

/** The only way to a `#private` element, handed over by the standard dialect. */
export interface PrivateAccess {
  has(target: object): boolean;
  get?(target: object): unknown;
  set?(target: object, value: unknown): void;
}

/** A decorated field, accessor or method. */
export interface Element {
  readonly name: string;
  readonly kind: 'field' | 'accessor' | 'method';
  readonly access?: PrivateAccess;
  /** It was declared with a getter, whatever has been put on the prototype since. */
  readonly hasGetter?: boolean;
}

/** What the decorators of one member said, in one class. */
export interface MemberDeclaration extends Element {
  options?: JsonPropertyOptions;
  dates?: DateDeclaration;
  ignore?: { readonly serialize: boolean; readonly deserialize: boolean };
  extra?: boolean;
  /** The options of `@JsonFlatten`. */
  flatten?: object;
}

/** What the decorators inside one class's body said. Nothing here is inherited. */
export interface Body {
  readonly members: MemberDeclaration[];
  readonly hooks: Element[];
  creator?: Element;
}

/** How a class made by `PartialOf` and its kin derives from others. */
export interface Mapping {
  readonly sources: readonly Constructor[];
  readonly keeps: (name: string) => boolean;
  readonly partial: boolean;
  /** The objects that its members hold are partials too. */
  readonly deep?: boolean;
}

function own<T>(holder: object | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (Reflect.get(holder, key) as T) : undefined;
}

function define<T>(holder: object, key: symbol, value: T): T {
  Object.defineProperty(holder, key, { value, configurable: true });
  return value;
}

/** Each class gets a symbol of its own, so a mixin library that copies prototypes keeps them all. */
function sign(holder: object): void {
  const { prototype } = holder as Constructor;
  if (typeof holder !== 'function' || signers(prototype).includes(holder as Constructor)) return;
  Reflect.defineProperty(prototype, Symbol(SIGNATURE), { value: holder, configurable: true });
  // Mongoose's `loadClass` copies the statics that have a name, and no symbol.
  Reflect.defineProperty(holder, ORIGIN, {
    value: () => holder,
    configurable: true,
    writable: true,
  });
}

/** The declared class whose statics were copied onto this one, as onto a Mongoose model. */
export function originOf(type: Constructor): Constructor | undefined {
  return (type as { [ORIGIN]?: () => Constructor })[ORIGIN]?.();
}

function signers(prototype: object): Constructor[] {
  return Object.getOwnPropertySymbols(prototype)
    .filter((it) => it.description === SIGNATURE)
    .map((it) => Reflect.get(prototype, it) as Constructor);
}

/** The declared classes whose prototypes were copied onto that of this very class. */
export function mixedIn(type: Constructor): Constructor[] {
  return signers(type.prototype).filter((it) => it !== type);
}

/** For the libraries that copy only what has a name. */
export function signGetter(getter: object, holder: object): void {
  if (!Object.hasOwn(getter, HOLDER)) define(getter, HOLDER, holder);
}

export function holderOfGetter(getter: object): object | undefined {
  return own(getter, HOLDER);
}

/** The record that came along when a mixin library put other classes' statics behind this class. */
export function copiedBody(type: Constructor): Body | undefined {
  const statics = Object.getPrototypeOf(type);
  return typeof statics === 'object' ? (statics?.[METADATA]?.[BODY] ?? statics?.[BODY]) : undefined;
}

/** The record to write to. Its holder is the class, or in the standard dialect the class's metadata. */
export function openBody(holder: object): Body {
  sign(holder);
  return own(holder, BODY) ?? define<Body>(holder, BODY, { members: [], hooks: [] });
}

export function ownBody(type: Constructor): Body | undefined {
  return own(type, BODY) ?? own(own(type, METADATA), BODY);
}

export function declareOptions(type: Constructor, options: JsonObjectOptions): void {
  sign(type);
  define(type, OPTIONS, { ...ownOptions(type), ...options });
}

export function ownOptions(type: Constructor): JsonObjectOptions | undefined {
  return own(type, OPTIONS);
}

export function declareMapping(type: Constructor, mapping: Mapping): void {
  define(type, MAPPING, mapping);
}

export function ownMapping(type: Constructor): Mapping | undefined {
  return own(type, MAPPING);
}

/** Whether this very class, rather than an ancestor, carries a declaration. */
export function isDeclared(type: Constructor): boolean {
  return Boolean(
    ownBody(type) ?? ownOptions(type) ?? ownMapping(type) ?? copiedBody(type) ?? mixedIn(type)[0],
  );
}

/** Whether it is a class that carries or inherits a declaration. */
export function isDecorated(type: unknown): boolean {
  return isClass(type) && lineage(type).some(isDeclared);
}

/** The class and its ancestors, base first. */
export function lineage(type: Constructor): Constructor[] {
  const classes: Constructor[] = [];
  for (let link = type; link?.prototype; link = Object.getPrototypeOf(link)) {
    // A mixin library may put a plain object of copied statics into the chain.
    if (typeof link === 'function') classes.unshift(link);
  }
  return classes;
}

/** Tells a class from an arrow function, which has no prototype. */
export function isClass(value: unknown): value is Constructor {
  return typeof value === 'function' && value.prototype !== undefined;
}

export function isSubclass(type: Constructor, base: Constructor): boolean {
  return type === base || type.prototype instanceof base;
}

/** The member's emitted `design:type`, boxed because `undefined` is a telling value. */
export function emittedType(type: Constructor, name: string): { value: unknown } | undefined {
  return Reflect.hasOwnMetadata('design:type', type.prototype, name)
    ? { value: Reflect.getOwnMetadata('design:type', type.prototype, name) }
    : undefined;
}
