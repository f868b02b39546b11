import type { JsonDateTimeOptions } from '../declarations/options';
import { t } from '../declarations/t';
import type { Constructor } from '../declarations/type';
import { DefinitionError, UnresolvableClassError, UnsupportedTypeError } from '../errors/errors';
import { aString, checkOptions, oneOf } from './check-options';
import { wrap } from './composite-types';
import type { DeclaredMember } from './declared-members';
import { sampleOf } from './sample';
import type { Scope } from './scope';
import type { TypeModel } from './type-model';
import { builtinTag, getKey, isPlain } from './values';

/** A member's type: from its decorators, else from emitted metadata, else from its initial value. */
export function memberType(scope: Scope, member: DeclaredMember): TypeModel {
  const dates: Scope['dates'] = member.dates && {
    format: member.dates.format,
    options: checkOptions<JsonDateTimeOptions>(
      member.dates.options,
      { timeZone: aString, as: oneOf('date', 'string') },
      '@JsonDateTime',
    ),
  };
  const type = (dates ? scope.enter(scope.typeArguments, dates) : scope).resolve(
    declaredType(member),
  );
  scope.finally(() => {
    if (dates && !dates.used) {
      throw new DefinitionError(
        "@JsonDateTime finds no date in this type. For text, use { as: 'string' }",
      );
    }
  });
  return member.options?.nullable ? wrap('nullable', type) : type;
}

function declaredType(member: DeclaredMember): unknown {
  const { options = {}, dates, emitted } = member;
  const design = emitted?.value;
  if ('type' in options) {
    return design === Array && typeof options.type === 'function' ? [options.type] : options.type;
  }
  if (member.extra) return t.record(t.json());
  if (dates) {
    const leaf = dates.options?.as === 'string' ? String : Date;
    return design === Array ? [leaf] : design === String || design === Number ? design : leaf;
  }
  // Metadata says `Object` for all that it cannot name. Some compilers give an enum's object.
  if (typeof design === 'function' && !isVague(design)) return design;
  const initial = initialValue(member);
  const type = typeOfValue(initial, member.automatic);
  if (type) return type;
  if (emitted && design === undefined && initial === undefined) {
    throw new UnresolvableClassError(
      'Its class is undefined: is an import circular? Use @JsonType(() => Class)',
    );
  }
  const example = isPlain(design)
    ? '@JsonEnum(Enum)'
    : design === Array || Array.isArray(initial)
      ? '@JsonType([Item])'
      : '@JsonType(String), @JsonType([Item]) or @JsonType(t.nullable(Date))';
  throw new UnsupportedTypeError(`Its type is not known at run time. Declare it, as in ${example}`);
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
function typeOfValue(value: unknown, orJson: boolean): unknown {
  if (value == null) return orJson ? t.json() : undefined;
  if (isPlain(value)) return orJson ? t.record(t.json()) : undefined;
  const common = (values: Iterable<unknown>): never => {
    const types = new Set([...values].map((it) => typeOfValue(it, orJson)));
    return (types.size === 1 ? [...types][0] : undefined) as never;
  };
  switch (builtinTag(value)) {
    case 'Array':
    case 'Set': {
      const item = common(value as unknown[]);
      return item && (Array.isArray(value) ? t.array(item) : t.set(item));
    }
    case 'Map': {
      const map = value as Map<unknown, unknown>;
      const [key, item] = [common(map.keys()), common(map.values())];
      return key && item && t.map(key, item);
    }
    default:
      return Object.getPrototypeOf(value).constructor as Constructor;
  }
}
