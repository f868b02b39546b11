import { temporalForm } from '../../dates/temporal';
import type { DateDeclaration, JsonDateTimeOptions } from '../../declarations/options';
import { t } from '../../declarations/t';
import type { Class } from '../../declarations/type';
import { DefinitionError, UnsupportedTypeError, undefinedClass } from '../../errors/errors';
import { cached } from '../cached';
import { aString, checkOptions, oneOf } from '../check-options';
import { arrayOf, mapOf, setOf, wrap } from '../types/containers';
import type { DeclaredMember } from './declared-members';
import { sampleOf } from '../classes/sample';
import { deepened } from '../partials/deep-partial';
import type { MemberDates, Scope } from '../resolving/scope';
import { layersOf } from '../traits';
import type { TypeModel } from '../type-model';
import { builtinTag, getKey, isPlain } from '../values';

const JSON_RECORD = t.record(t.json());

/** What to write for a collection whose items are unknown, by the name of its class. */
const EXAMPLES: Partial<Record<string, string>> = {
  Array: '@JsonType([Item])',
  Set: '@JsonType(t.set(Item))',
  Map: '@JsonType(t.map(String, Item))',
  Object: '@JsonType(t.record(Item)), or with t.object or t.json',
};

const checkedDates = new WeakMap<DateDeclaration, MemberDates>();

/** One object for each declaration, so that the uses of a generic class share the member's dates. */
function checkDates(declared: DateDeclaration): MemberDates {
  return cached(checkedDates, declared, () => ({
    format: declared.format,
    options: checkOptions<JsonDateTimeOptions>(
      declared.options,
      { timeZone: aString, as: oneOf('date', 'string') },
      '@JsonDateTime',
    ),
  }));
}

/** A member's type: from its decorators, else from emitted metadata, else from its initial value. */
export function memberType(scope: Scope, member: DeclaredMember): TypeModel {
  const dates = member.dates && checkDates(member.dates);
  const { policy } = member;
  const whole = declaredType(
    dates || policy ? scope.enter(scope.typeArguments, dates, policy) : scope,
    member,
  );
  const type = member.deep ? deepened(scope, whole) : whole;
  if (dates) {
    scope.deferred.finally(() => {
      if (dates.used) return;
      throw new DefinitionError(
        "@JsonDateTime finds no date in this type. For text, use { as: 'string' }",
      );
    });
  }
  return member.options?.nullable ? wrap('nullable', type) : type;
}

function declaredType(scope: Scope, member: DeclaredMember): TypeModel {
  const { options = {}, dates, emitted } = member;
  const design = emitted?.value;
  if ('type' in options) {
    const type = scope.resolve(options.type);
    // A class or an arrow names the item of an emitted array, unless it is a list itself: `() => [Item]`.
    const isList = layersOf(type, false).some((it) => it.kind === 'array' || it.kind === 'tuple');
    return design === Array && typeof options.type === 'function' && !isList
      ? arrayOf(scope, type)
      : type;
  }
  if (member.extra) return scope.resolve(JSON_RECORD);
  if (typeof design === 'function' && temporalForm(design)) return scope.resolve(design);
  // Metadata that says Set or Map does not say what is in it.
  if (dates && design !== Set && design !== Map) {
    const leaf = dates.options?.as === 'string' ? String : Date;
    if (design === Array) return scope.resolve([leaf]);
    return scope.resolve(design === String || design === Number ? design : leaf);
  }
  // Metadata says `Object` for all that it cannot name. Some compilers give an enum's object.
  if (typeof design === 'function' && !isVague(design)) return scope.resolve(design);
  const initial = initialValue(member);
  const type = typeOfValue(scope, initial, member.orJson);
  if (type) return type;
  if (emitted && design === undefined && initial === undefined) {
    throw undefinedClass('Its class', '@JsonType(() => Class)');
  }
  const example = exampleFor(design, initial);
  throw new UnsupportedTypeError(`Its type is not known at run time. Declare it, as in ${example}`);
}

function exampleFor(design: unknown, initial: unknown): string {
  if (isPlain(design)) return '@JsonEnum(Enum)';
  const name = (design !== Object && (design as Class | undefined)?.name) || builtinTag(initial);
  return EXAMPLES[name] ?? '@JsonType(String), @JsonType([Item]) or @JsonType(t.nullable(Date))';
}

function isVague(design: unknown): boolean {
  return [Object, Array, Map, Set].includes(design as ObjectConstructor);
}

function initialValue({ owner, name, access }: DeclaredMember): unknown {
  const sample = sampleOf(owner);
  try {
    return access ? access.get?.(sample) : getKey(sample, name);
  } catch {
    // A getter may fail on an instance that nothing was read into.
    return undefined;
  }
}

/** With `orJson`, a value that shows no type gives any JSON. An empty collection never gives one. */
function typeOfValue(scope: Scope, value: unknown, orJson: boolean): TypeModel | undefined {
  if (value == null || isPlain(value)) {
    return orJson ? scope.resolve(value ? JSON_RECORD : t.json()) : undefined;
  }
  const common = (values: Iterable<unknown>): TypeModel | undefined => {
    const types = new Set([...values].map((it) => typeOfValue(scope, it, orJson)));
    return types.size === 1 ? [...types][0] : undefined;
  };
  switch (builtinTag(value)) {
    case 'Array':
    case 'Set': {
      const item = common(value as unknown[]);
      return item && (Array.isArray(value) ? arrayOf : setOf)(scope, item);
    }
    case 'Map': {
      const map = value as Map<unknown, unknown>;
      const [key, item] = [common(map.keys()), common(map.values())];
      return key && item && mapOf(scope, key, item);
    }
    default:
      return scope.resolve(Object.getPrototypeOf(value).constructor);
  }
}
