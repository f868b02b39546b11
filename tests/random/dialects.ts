export type Dialect = 'legacy' | 'standard';

export type Constructor = new () => object;

/** A decorated element of a class. */
export interface Element {
  readonly name: string;
  readonly kind: 'field' | 'getter' | 'method';
  readonly static?: boolean;
  /** Makes it `#private`, which only the standard dialect can decorate. */
  readonly access?: object;
}

type Decorator = (...args: unknown[]) => unknown;

function metadataOf(type: Constructor) {
  if (!Object.hasOwn(type, Symbol.metadata)) {
    const value = Object.create(type[Symbol.metadata] ?? null);
    Object.defineProperty(type, Symbol.metadata, { value });
  }
  return type[Symbol.metadata];
}

/** Calls a member's decorator with the arguments that a compiler gives it. */
export function decorate(
  dialect: Dialect,
  type: Constructor,
  element: Element,
  decorator: unknown,
) {
  const { name, kind, access } = element;
  const holder = element.static ? type : type.prototype;
  const descriptor = kind === 'field' ? undefined : Object.getOwnPropertyDescriptor(holder, name);
  if (dialect === 'legacy') return void (decorator as Decorator)(holder, name, descriptor);
  (decorator as Decorator)(descriptor?.get ?? descriptor?.value, {
    kind,
    name: access ? `#${name}` : name,
    static: Boolean(element.static),
    private: Boolean(access),
    access: access ?? {},
    metadata: metadataOf(type),
    addInitializer() {},
  });
}

export function decorateClass(dialect: Dialect, type: Constructor, decorator: unknown) {
  if (dialect === 'legacy') return void (decorator as Decorator)(type);
  const context = { kind: 'class', name: type.name, metadata: metadataOf(type) };
  (decorator as Decorator)(type, { ...context, addInitializer() {} });
}
