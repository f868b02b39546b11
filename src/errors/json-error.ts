const BRAND = Symbol.for('classwire.error');

/** The base of every error that classwire throws. */
export class JsonError extends Error {
  /**
   * Makes `instanceof` hold across copies of the package. A user's subclass has no brand of its
   * own, and gets the ordinary test.
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!Object.hasOwn(this.prototype, BRAND)) return super[Symbol.hasInstance](value);
    const own: unknown = Reflect.get(this.prototype, BRAND);
    for (let link = Object(value); link; link = Object.getPrototypeOf(link)) {
      if (link[BRAND] === own) return true;
    }
    return false;
  }
}

/** Gives classes their names and brands. Those come from the keys, which a minifier leaves alone. */
export function brand(types: Readonly<Record<string, { readonly prototype: JsonError }>>): void {
  for (const [name, type] of Object.entries(types)) {
    Object.defineProperties(type.prototype, {
      name: { value: name, writable: true, configurable: true },
      [BRAND]: { value: name },
    });
  }
}

brand({ JsonError });
