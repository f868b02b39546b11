import { type Conditions, areSame } from './metadata';

/** class-transformer's options, with its defaults filled in. */
export interface Options {
  enableCircularCheck: boolean;
  enableImplicitConversion: boolean;
  excludeExtraneousValues: boolean;
  excludePrefixes: readonly string[] | undefined;
  exposeDefaultValues: boolean;
  exposeUnsetFields: boolean;
  groups: readonly string[] | undefined;
  ignoreDecorators: boolean;
  strategy: string | undefined;
  targetMaps: readonly { target: unknown; properties: Record<string, unknown> }[] | undefined;
  version: number | undefined;
}

/** A `@Transform` function is given this object, and applications pass it keys of their own. */
export function withDefaults(given: object | undefined): Options {
  return {
    enableCircularCheck: false,
    enableImplicitConversion: false,
    excludeExtraneousValues: false,
    excludePrefixes: undefined,
    exposeDefaultValues: false,
    exposeUnsetFields: true,
    groups: undefined,
    ignoreDecorators: false,
    strategy: undefined,
    targetMaps: undefined,
    version: undefined,
    ...given,
  };
}

/** The options that decide which keys cross, and under which names. A plan is made for these. */
export type Selection = Readonly<
  Pick<
    Options,
    | 'excludeExtraneousValues'
    | 'excludePrefixes'
    | 'groups'
    | 'ignoreDecorators'
    | 'strategy'
    | 'version'
  >
>;

function copyOf<T>(list: T): T {
  return Array.isArray(list) ? ([...list] as T) : list;
}

function isSameList(one: unknown, other: unknown): boolean {
  return one === other || (Array.isArray(one) && Array.isArray(other) && areSame(one, other));
}

export function selectionOf(options: Options): Selection {
  const { excludeExtraneousValues, ignoreDecorators, strategy, version } = options;
  const lists = {
    excludePrefixes: copyOf(options.excludePrefixes),
    groups: copyOf(options.groups),
  };
  return { excludeExtraneousValues, ignoreDecorators, strategy, version, ...lists };
}

export function selectsAlike(one: Selection, other: Selection): boolean {
  return (
    one.excludeExtraneousValues === other.excludeExtraneousValues &&
    one.ignoreDecorators === other.ignoreDecorators &&
    one.strategy === other.strategy &&
    one.version === other.version &&
    isSameList(one.groups, other.groups) &&
    isSameList(one.excludePrefixes, other.excludePrefixes)
  );
}

/** Whether a rule holds for the call's version and groups. */
export function applies(conditions: Conditions | undefined, call: Selection): boolean {
  if (!conditions) return true;
  const { since, until, groups } = conditions;
  if (call.version !== undefined) {
    if (since && !(call.version >= since)) return false;
    if (until && !(call.version < until)) return false;
  }
  if (!call.groups?.length) return !groups?.length;
  return !groups || call.groups.some((group) => groups.includes(group));
}
