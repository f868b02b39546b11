import { isDateFormat } from '../dates/date-format';
import { EnumFormat } from '../declarations/enum-format';
import { DefinitionError } from '../errors/errors';
import { quote, quoteAll } from '../errors/issue';
import { suggest } from '../errors/nearest-key';
import { type Plain, getKey, isObject } from './values';

/** What a value must be: the words that complete "must be …", and the test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const anything: Rule = ['', () => true];
export const aBoolean: Rule = ['true or false', (it) => typeof it === 'boolean'];
export const aString: Rule = ['a string', (it) => typeof it === 'string'];
export const aNumber: Rule = ['a finite number', Number.isFinite];
export const aFunction: Rule = ['a function', (it) => typeof it === 'function'];
export const aMessage: Rule = [
  'a string or a function',
  (it) => aString[1](it) || aFunction[1](it),
];
export const aCount: Rule = [
  'a whole number, 0 or more',
  (it) => Number.isSafeInteger(it) && (it as number) >= 0,
];
export const aPositiveCount: Rule = ['a whole number above 0', (it) => aCount[1](it) && it !== 0];
export const strings: Rule = [
  'a list of strings',
  (it) => Array.isArray(it) && it.every(aString[1]),
];
export const aDateFormat: Rule = ['a DateFormat or a pattern', isDateFormat];
export const anEnumFormat = oneOf(...Object.values(EnumFormat));
export const aFieldsMode = oneOf('decorated', 'all');
export const anUnknownKeysMode = oneOf('ignore', 'error');

/** It has no keys of its own, so it would pass for `{}`, and its settings would be lost. */
const noSerializer: Rule = [
  'an object of options, not a serializer',
  (it) => !('deserialize' in (it as object)),
];

export function oneOf(...values: unknown[]): Rule {
  return [`one of ${quoteAll(values)}`, (it) => values.includes(it)];
}

export function check<T>(value: unknown, [expected, test]: Rule, what: string): T {
  if (!test(value)) throw new DefinitionError(`${what} must be ${expected}`);
  return value as T;
}

/** A checked copy of the options, without those that are `undefined`. */
export function checkOptions<T extends object>(
  options: unknown = {},
  rules: Record<keyof T, Rule>,
  owner: string,
): T {
  const what = `The options of ${owner}`;
  check(options, ['an object', isObject], what);
  check(options, noSerializer, what);
  const given: Plain = {};
  for (const key of Object.keys(options as object)) {
    const value = (options as Plain)[key];
    const rule = getKey(rules, key) as Rule | undefined;
    if (!rule) {
      throw new DefinitionError(
        `${owner} has no option ${quote(key)}${suggest(key, Object.keys(rules))}`,
      );
    }
    if (value !== undefined) given[key] = check(value, rule, `The option ${key} of ${owner}`);
  }
  return given as T;
}
