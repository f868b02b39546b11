import { DateFormat } from '../dates/date-format';
import { dateNotation } from '../dates/notation';
import { isDescriptor } from '../declarations/descriptor';
import { EnumFormat } from '../declarations/enum-format';
import type { SkipOptions } from '../declarations/options';
import { isClass, isDecorated } from '../declarations/store';
import type { Class, Constructor, Type } from '../declarations/type';
import type { Issue } from '../errors/issue';
import { NO_MESSAGES } from '../errors/wording';
import type { NamingPolicy } from '../naming/policies';
import {
  type Rule,
  aBoolean,
  aCount,
  aDateFormat,
  aFieldsMode,
  aFunction,
  aPositiveCount,
  aString,
  anEnumFormat,
  anUnknownKeysMode,
  checkOptions,
} from './check-options';
import { realClass } from './types/builtin-types';

/** The settings of a `Serializer`. */
export interface SerializerSettings extends SkipOptions {
  /** Gives the JSON key for each member's name. By default they are the same. */
  namingPolicy?: NamingPolicy;
  /** Indents the output: `true` by four spaces, or by a number of them up to 10. */
  prettyPrint?: boolean | number;
  /** The format of dates that name none. `DateFormat.Iso` by default. */
  dateTimeFormat?: DateFormat | string;
  /** `false` maps dates that name no format as PHP's `{ date, timezone_type, timezone }`. */
  dateTimeAsString?: boolean;
  /** The zone of text without an offset, and the zone that is written. `'UTC'` by default. */
  timeZone?: string;
  /** The format of enums that name none. `EnumFormat.Value` by default. */
  enumFormat?: EnumFormat;
  /** Maps the members that are marked `protected`. */
  includeProtected?: boolean;
  /** Maps only the members that each class declares itself. */
  skipInheritedProperties?: boolean;
  /** `'all'` maps undecorated fields too. */
  fields?: 'decorated' | 'all';
  /** Makes every member optional. */
  allowMissing?: boolean;
  /** What reading does with an undeclared key. `'ignore'` by default. */
  unknownKeys?: 'ignore' | 'error';
  /** Reads keys and enum names in any case. */
  caseInsensitive?: boolean;
  /** Converts loose input, as from a query string: `"5"` to `5`, one value to a list. */
  coerce?: boolean;
  /** The type to use wherever a class is named: `[[Decimal, t.custom(...)]]`. */
  converters?: readonly (readonly [Class, Type])[];
  /** Classes whose values `toPlain` leaves as they are and `fromPlain` takes: `[Date, ObjectId]`. */
  nativeTypes?: readonly Class[];
  /** Writes `$id` and `$ref`, so that shared instances and cycles read back as they were. */
  references?: boolean;
  /** Accepts comments and trailing commas in text. */
  relaxed?: boolean;
  /** The deepest nesting of arrays and objects. 512 by default. */
  maxDepth?: number;
  /** The largest input, in bytes. 256 MiB by default. */
  maxSize?: number;
  /** How many issues are collected before a call gives up. 100 by default. */
  maxIssues?: number;
  /** Words the issues that have no `message` of yours. `undefined` keeps the built-in words. */
  messages?: (issue: Issue) => string | undefined;
  /** `false` never generates code. By default it is generated wherever eval is allowed. */
  codegen?: boolean;
}

/** Every setting, with its default filled in. */
export type Settings = Readonly<Required<SerializerSettings>>;

const aLimit: Rule = [aPositiveCount[0], (it) => it === Infinity || aPositiveCount[1](it)];

const anIndent: Rule = [
  'true, false or a whole number up to 10',
  (it) => aBoolean[1](it) || (aCount[1](it) && (it as number) <= 10),
];

const converterPairs: Rule = [
  'a list of [class, t.custom(...)] pairs',
  (it) => Array.isArray(it) && it.every((pair) => aFunction[1](pair?.[0]) && isDescriptor(pair[1])),
];

/** What is left as it is cannot be checked, so a container or a model would give away hidden members. */
function canBeNative(type: unknown): boolean {
  if (!isClass(type) || isDecorated(type)) return false;
  return !/^(Object|Array|Map|Set|String|Number|Boolean)$/.test(type.name);
}

const nativeClasses: Rule = [
  'a list of classes such as Date, with no mapped class, collection or type of JSON',
  (it) => Array.isArray(it) && it.every(canBeNative),
];

const SETTINGS: { [Key in keyof Settings]: [fallback: Settings[Key], rule: Rule] } = {
  namingPolicy: [(name) => name, aFunction],
  prettyPrint: [false, anIndent],
  dateTimeFormat: [DateFormat.Iso, aDateFormat],
  dateTimeAsString: [true, aBoolean],
  timeZone: ['UTC', aString],
  enumFormat: [EnumFormat.Value, anEnumFormat],
  skipNull: [false, aBoolean],
  skipEmptyArray: [false, aBoolean],
  skipDefault: [false, aBoolean],
  nullAsAbsent: [false, aBoolean],
  includeProtected: [false, aBoolean],
  skipInheritedProperties: [false, aBoolean],
  fields: ['decorated', aFieldsMode],
  allowMissing: [false, aBoolean],
  unknownKeys: ['ignore', anUnknownKeysMode],
  caseInsensitive: [false, aBoolean],
  coerce: [false, aBoolean],
  converters: [[], converterPairs],
  nativeTypes: [[], nativeClasses],
  references: [false, aBoolean],
  relaxed: [false, aBoolean],
  maxDepth: [512, aLimit],
  maxSize: [256 * 2 ** 20, aLimit],
  maxIssues: [100, aLimit],
  messages: [NO_MESSAGES, aFunction],
  codegen: [true, aBoolean],
};

function column<T>(index: number): T {
  return Object.fromEntries(Object.entries(SETTINGS).map(([key, row]) => [key, row[index]])) as T;
}

const DEFAULTS = column<Settings>(0);
const RULES = column<Record<keyof Settings, Rule>>(1);

export function resolveSettings(given: SerializerSettings | undefined): Settings {
  const settings = { ...DEFAULTS, ...checkOptions<SerializerSettings>(given, RULES, 'Serializer') };
  // Rejects a bad pattern or zone here, rather than at the first date.
  dateNotation(settings.dateTimeFormat, settings.timeZone);
  return Object.freeze({
    ...settings,
    converters: settings.converters.map(
      ([type, it]) => [realClass(type as Constructor), it] as const,
    ),
    nativeTypes: settings.nativeTypes.map((it) => realClass(it as Constructor)),
  });
}
