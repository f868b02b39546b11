/** How an enum member is written. */
export const EnumFormat = Object.freeze({
  /** Its value: `1`. */
  Value: 'value',
  /** Its name: `"Active"`. */
  Name: 'name',
  /** Both: `{"name":"Active","value":1}`. */
  Full: 'full',
} as const);

/** How an enum member is written. */
export type EnumFormat = (typeof EnumFormat)[keyof typeof EnumFormat];

/** A TypeScript enum, or an `as const` object of strings and numbers. */
export type EnumLike = Readonly<Record<string, string | number>>;

/** The members of an enum, without the names that a numeric one maps back to. */
// Return types spell this out, since a user's declarations could not name it.
export type EnumValue<E> = E[Exclude<keyof E, number>];
