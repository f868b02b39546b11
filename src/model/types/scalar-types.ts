import type { DateFormat } from '../../dates/date-format';
import { dateNotation, dateObjectNotation } from '../../dates/notation';
import type { EnumFormat, EnumLike } from '../../declarations/enum-format';
import type { BytesEncoding, OwnFormat, RangeOptions, StringOptions } from '../../declarations/t';
import { DefinitionError, undefinedClass } from '../../errors/errors';
import { quote } from '../../errors/issue';
import {
  type Rule,
  aBoolean,
  aCount,
  aDateFormat,
  aFunction,
  aMessage,
  aNumber,
  aString,
  anEnumFormat,
  check,
  checkOptions,
  oneOf,
} from '../check-options';
import type { NamingPolicy } from '../../naming/policies';
import { STRING_FORMATS } from '../formats/string-formats';
import { keyFor } from '../members/member-model';
import { type Builder, type Scope, shape } from '../resolving/scope';
import { labelOfValues } from '../traits';
import type { DateModel, EnumModel, LiteralModel, NumberModel, StringModel } from '../type-model';
import { type JsonKind, builtinTag, isObject, kindOf } from '../values';

const aPattern: Rule = [
  'a regular expression',
  (it) => aString[1](it) || builtinTag(it) === 'RegExp',
];

const [formatNames, isFormatName] = oneOf(...Object.keys(STRING_FORMATS));
const aFormat: Rule = [
  `${formatNames}, or { name, test }`,
  (it) => isFormatName(it) || isObject(it),
];
const aName: Rule = ['a string that is not empty', (it) => aString[1](it) && it !== ''];
const aStep: Rule = ['a finite number above 0', (it) => aNumber[1](it) && (it as number) > 0];

export function checkBounds(low = -Infinity, high = Infinity): void {
  if (low > high) throw new DefinitionError(`The minimum ${low} is above the maximum ${high}`);
}

function kindsOf(values: readonly unknown[]): JsonKind[] {
  return [...new Set(values.map((value) => kindOf(value) as JsonKind))];
}

function string(scope: Scope, given?: unknown): StringModel | DateModel {
  if (!given && scope.dates?.options?.as === 'string') {
    return date(scope, undefined, undefined, true);
  }
  const { pattern, format, ...options } = checkOptions<StringOptions>(
    given,
    {
      trim: aBoolean,
      case: oneOf('lower', 'upper'),
      minLength: aCount,
      maxLength: aCount,
      pattern: aPattern,
      format: aFormat,
      message: aMessage,
    },
    't.string',
  );
  checkBounds(options.minLength, options.maxLength);
  return {
    ...shape(scope, 'string', 'a string', 'string'),
    ...options,
    pattern: pattern === undefined ? undefined : statelessPattern(pattern),
    format: typeof format === 'object' ? ownFormat(format) : format,
  };
}

function ownFormat(format: OwnFormat): OwnFormat {
  return {
    name: check(format.name, aName, 'The name of a format'),
    test: check<OwnFormat['test']>(format.test, aFunction, 'The test of a format').bind(format),
  };
}

/** Without the `g` and `y` flags, under which one test would depend on the one before. */
function statelessPattern(pattern: RegExp | string): RegExp {
  try {
    return new RegExp(
      pattern,
      typeof pattern === 'string' ? 'u' : pattern.flags.replace(/[gy]/g, ''),
    );
  } catch (cause) {
    throw new DefinitionError('The option pattern of t.string is not a regular expression', {
      cause,
    });
  }
}

function number(scope: Scope, integer: boolean, given: unknown): NumberModel {
  const options = checkOptions<RangeOptions>(
    given,
    {
      min: aNumber,
      max: aNumber,
      exclusiveMin: aNumber,
      exclusiveMax: aNumber,
      multipleOf: aStep,
      message: aMessage,
    },
    integer ? 't.int' : 't.number',
  );
  const {
    min = -Infinity,
    max = Infinity,
    exclusiveMin = -Infinity,
    exclusiveMax = Infinity,
  } = options;
  checkBounds(min, max);
  if (exclusiveMin >= Math.min(max, exclusiveMax) || min >= exclusiveMax) {
    const [low, high] = [Math.max(min, exclusiveMin), Math.min(max, exclusiveMax)];
    throw new DefinitionError(`The exclusive bounds leave no number between ${low} and ${high}`);
  }
  return {
    ...shape(scope, 'number', integer ? 'an integer' : 'a number', 'number'),
    ...options,
    integer,
  };
}

function literal(scope: Scope, ...values: unknown[]): LiteralModel {
  const isScalar = (it: unknown): boolean =>
    it === null || aString[1](it) || aBoolean[1](it) || aNumber[1](it);
  if (!values.length || !values.every(isScalar)) {
    throw new DefinitionError('t.literal takes strings, finite numbers, booleans and null');
  }
  return {
    ...shape(scope, 'literal', labelOfValues(values), ...kindsOf(values)),
    values: values as LiteralModel['values'],
  };
}

/** A date's own format and zone come first, then its member's `@JsonDateTime`, then the settings. */
function date(scope: Scope, ownFormat?: unknown, given?: unknown, keepsText = false): DateModel {
  const { settings, dates } = scope;
  const own = checkOptions<{ timeZone?: string }>(given, { timeZone: aString }, 't.date');
  const zone = own.timeZone ?? dates?.options?.timeZone ?? settings.timeZone;
  const format = ownFormat ?? dates?.format;
  const notation =
    format === undefined && !settings.dateTimeAsString && !keepsText
      ? dateObjectNotation(zone)
      : dateNotation(
          check<DateFormat>(format ?? settings.dateTimeFormat, aDateFormat, 'A date format'),
          zone,
        );
  if (keepsText && notation.wire !== 'string') {
    throw new DefinitionError("as: 'string' needs a date format that is text");
  }
  if (dates && keepsText === (dates.options?.as === 'string')) dates.used = true;
  return { ...shape(scope, 'date', notation.expected, notation.wire), notation, keepsText };
}

function enumCases(members: unknown): Map<string, string | number> {
  if (members === undefined) throw undefinedClass('The enum');
  const all = isObject(members) ? (members as EnumLike) : {};
  // A numeric enum also maps each value back to its name.
  const cases = Object.entries(all).filter(
    ([name, value]) =>
      !(typeof value === 'string' && typeof all[value] === 'number' && `${all[value]}` === name),
  );
  if (!cases.length || !cases.every(([, value]) => aString[1](value) || aNumber[1](value))) {
    throw new DefinitionError('An enum must be an object of strings and finite numbers');
  }
  return new Map(cases);
}

/** For a key that is never written. A policy that is a table of a model's names need not know it. */
function keyIfAny(name: string, policy: NamingPolicy): string {
  try {
    return keyFor(name, policy);
  } catch {
    return name;
  }
}

function enumeration(
  scope: Scope,
  members: unknown,
  ownFormat?: unknown,
  given?: unknown,
): EnumModel {
  const { enumFormat, namingPolicy, caseInsensitive, coerce } = scope.settings;
  const cases = enumCases(members);
  const format = check<EnumFormat>(ownFormat ?? enumFormat, anEnumFormat, 'An enum format');
  const allowed = format === 'value' ? [...cases.values()] : [...cases.keys()];
  const [nameKey, valueKey] = ['name', 'value'].map((key) => {
    if (format === 'full') return keyFor(key, namingPolicy);
    return coerce ? keyIfAny(key, namingPolicy) : key;
  });
  const label = labelOfValues(allowed);
  const fullLabel = `an object with the ${quote(nameKey)} and ${quote(valueKey)} of ${label}`;
  const onWire =
    format === 'full'
      ? shape(scope, 'enum', fullLabel, 'object')
      : shape(scope, 'enum', label, ...kindsOf(allowed));
  return {
    ...onWire,
    ...checkOptions<Pick<EnumModel, 'fallback'>>(
      given,
      { fallback: oneOf(...cases.values()) },
      'an enum',
    ),
    cases,
    format,
    nameKey,
    valueKey,
    caseInsensitive,
  };
}

export const scalarTypes = {
  string: (scope, options) => string(scope, options),
  number: (scope, options) => number(scope, false, options),
  int: (scope, options) => number(scope, true, options),
  boolean: (scope) => shape(scope, 'boolean', 'a boolean', 'boolean'),
  null: (scope) => literal(scope, null),
  literal,
  date: (scope, format, options) => date(scope, format, options),
  enum: enumeration,
  bigint: (scope, options) => ({
    ...shape(scope, 'bigint', 'an integer as a string or a number', 'string', 'number'),
    as: 'string',
    ...checkOptions<{ as?: 'string' | 'number' }>(
      options,
      { as: oneOf('string', 'number') },
      't.bigint',
    ),
  }),
  numberText: (scope) => shape(scope, 'numberText', 'a number', 'number'),
  bytes: (scope, encoding = 'base64') => ({
    encoding: check<BytesEncoding>(
      encoding,
      oneOf('base64', 'base64url', 'hex', 'latin1'),
      'The encoding of t.bytes',
    ),
    ...shape(scope, 'bytes', `${encoding} text`, 'string'),
  }),
  url: (scope) => shape(scope, 'url', 'an absolute URL', 'string'),
} satisfies Record<string, Builder>;
