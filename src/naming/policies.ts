/** Gives the JSON key for a member's name. */
export type NamingPolicy = (memberName: string) => string;

/**
 * The gap before a word: where a run of capitals starts, and before the run's last capital when a
 * lower-case letter follows it. A capital after `_` or `$` has its separator already.
 */
const WORD_START = /(?<=[^\p{Lu}_$-])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** `userID` becomes `user_id`. */
export function camelToSnake(name: string): string {
  return name.replace(WORD_START, '_').toLowerCase();
}

/** `userID` becomes `user-id`. */
export function camelToKebab(name: string): string {
  return name.replace(WORD_START, '-').toLowerCase();
}

/** `userID` becomes `USER_ID`. */
export function camelToScreamingSnake(name: string): string {
  return name.replace(WORD_START, '_').toUpperCase();
}

/** `userID` becomes `UserID`: only the first letter changes. */
export function camelToPascal(name: string): string {
  return name.replace(/^./u, (letter) => letter.toUpperCase());
}

/** `UserID` becomes `userID`: only the first letter changes. */
export function pascalToCamel(name: string): string {
  return name.replace(/^./u, (letter) => letter.toLowerCase());
}
