import { DefinitionError } from '../errors/errors';

// Where Nest has no hook, one of its methods is wrapped. docs/architecture.md has the rule that every
// wrapping follows, and lists them.

/** State that all copies of the package share. */
export function shared<T>(name: string, make: () => T): T {
  const key = Symbol.for(`classwire.nest.${name}`);
  return ((globalThis as Record<symbol, T | undefined>)[key] ??= make());
}

const keyOf = (purpose: string): symbol => Symbol.for(`classwire.nest.wrapped to ${purpose}`);

/** Wraps a method once for this purpose, whichever copy of the package asks first. */
export function wrap<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
  purpose: string,
  around: (stock: Owner[Name]) => Owner[Name],
): void {
  if (Object.hasOwn(owner, keyOf(purpose))) return;
  const stock = owner[name];
  if (typeof stock !== 'function') {
    throw new DefinitionError(
      `This release of NestJS has no ${owner.constructor.name}.${name}, which classwire needs ` +
        `to ${purpose}. Upgrade classwire, or go back to the NestJS that you had`,
    );
  }
  Object.defineProperty(owner, keyOf(purpose), { value: stock });
  owner[name] = around(stock);
}

/** The method as it was before it was wrapped for this purpose. */
export function unwrapped<Owner extends object, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  purpose: string,
): Owner[Name] {
  return (Reflect.get(owner, keyOf(purpose)) as Owner[Name] | undefined) ?? owner[name];
}

/** False where the owner is frozen, as the built-ins are in a hardened process. */
export function isReplaceable<Owner extends object>(owner: Owner, name: keyof Owner): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  return Boolean(descriptor?.writable || descriptor?.configurable);
}

/** Replaces own methods for the time of `work`. That is synchronous, so nothing else meets them. */
export function whileReplacing<Owner extends object, T>(
  owner: Owner,
  methods: Partial<Owner>,
  work: () => T,
): T {
  const stock: PropertyDescriptorMap = {};
  try {
    for (const [name, value] of Object.entries(methods)) {
      if (!isReplaceable(owner, name as keyof Owner)) {
        throw new DefinitionError(
          `classwire must replace ${name} for one call, and it is frozen. ` +
            'Freeze the built-ins after the application has started',
        );
      }
      stock[name] = Object.getOwnPropertyDescriptor(owner, name)!;
      Object.defineProperty(owner, name, { value });
    }
    return work();
  } finally {
    Object.defineProperties(owner, stock);
  }
}
