import type { TypeLike } from '../declarations/type';
import type { DocumentOptions } from '../document/options';
import { synchronous } from '../document/synchronous';
import { DefinitionError } from '../errors/errors';
import { quote } from '../errors/issue';
import { aCount, aFunction, aString, check } from '../model/check-options';
import { isPlain } from '../model/values';
import { defaultSerializer } from '../serializer/functions';
import type { Serializer } from '../serializer/serializer';
import type { Audit } from './audits';
import { checkInput } from './check';
import type { Kind } from './kinds';
import { ModelCheck } from './model-check';
import type { Predicate } from './predicates';
import type { Report } from './report';
import type { ObjectShape, Shape, Spec } from './spec';

/** The keys of an object, each with the structure of its value. */
export type Fields = Readonly<Record<string, Structure>>;

/** What a JSON value should look like. A structure never changes: each method gives a new one. */
export interface Structure {
  /** The same, but as a field its key may be absent. */
  optional(): this;
  /** Adds an audit, which runs on a value of the right kind if all the guards hold. */
  audit(audit: Audit, ...guards: Predicate[]): this;
  /** Checks text, bytes, a `Json` or parsed data. Only a passed limit is thrown, as a `LimitError`. */
  check(input: unknown, options?: DocumentOptions): Report;
}

/** The structure of an object. A key that nothing in it allows is a warning. */
export interface ObjectStructure extends Structure {
  /** Allows any other key whose value has the kind of this structure. There may be several. */
  placeholder(value: Structure): this;
  /** Adds fields, or all that another object structure has, where the predicate holds for the object. */
  branch(label: string, when: Predicate, adds?: Fields | ObjectStructure): this;
  /** Makes it fatal unless this many of the branches apply: exactly `min`, or up to `max`. */
  requireBranches(min: number, max?: number): this;
}

/** Registered, so that structures of two copies of the package can be combined. */
const SPEC = Symbol.for('classwire.structure');

class AnyStructure<S extends Shape = Shape> implements Structure {
  readonly [SPEC]: Spec<S>;

  constructor(shape: S, optional = false, audits: Spec['audits'] = []) {
    this[SPEC] = { shape, optional, audits };
  }

  optional(): this {
    return this.changed({ optional: true });
  }

  audit(audit: Audit, ...guards: Predicate[]): this {
    check(audit, aFunction, 'An audit');
    for (const guard of guards) check(guard, aFunction, 'A predicate');
    return this.changed({ audits: [...this[SPEC].audits, { audit, guards }] });
  }

  check(input: unknown, options?: DocumentOptions): Report {
    return checkInput(this[SPEC], input, options);
  }

  protected changed(changes: Partial<Spec<S>>): this {
    const { shape, optional, audits } = { ...this[SPEC], ...changes };
    return new (this.constructor as typeof AnyStructure)(shape, optional, audits) as this;
  }
}

class FieldsStructure extends AnyStructure<ObjectShape> implements ObjectStructure {
  placeholder(value: Structure): this {
    const { shape } = this[SPEC];
    const placeholders = [...shape.placeholders, specOf(value, 'A placeholder')];
    return this.changed({ shape: { ...shape, placeholders } });
  }

  branch(label: string, when: Predicate, adds: Fields | ObjectStructure = {}): this {
    const name = `The branch ${quote(check(label, aString, 'The label of a branch'))}`;
    check(when, aFunction, `The predicate of the branch ${quote(label)}`);
    const spec = specOf(isPlain(adds) ? Structure.object(adds as Fields) : adds, name);
    if (spec.shape.is !== 'object') throw new DefinitionError(`${name} must add fields`);
    const { shape } = this[SPEC];
    const branches = [...shape.branches, { label, when, adds: spec as Spec<ObjectShape> }];
    return this.changed({ shape: { ...shape, branches } });
  }

  requireBranches(min: number, max = min): this {
    const { shape } = this[SPEC];
    if (check<number>(min, aCount, 'The number of branches') > shape.branches.length) {
      throw new DefinitionError(`requireBranches(${min}) must follow at least as many branches`);
    }
    if (!(max >= min)) throw new DefinitionError('The max of requireBranches must be at least min');
    return this.changed({ shape: { ...shape, min, max } });
  }
}

function specOf(structure: unknown, what: string): Spec {
  const spec = (structure as AnyStructure | null | undefined)?.[SPEC];
  if (!spec) throw new DefinitionError(`${what} must be a structure, such as Structure.string()`);
  return spec;
}

function ofKind(kind: Kind): () => Structure {
  return () => new AnyStructure({ is: 'kind', kind });
}

/** The functions of {@link Structure}. */
export interface StructureBuilders {
  /** `true` or `false`. */
  boolean(): Structure;
  /** A whole number of any size. `12.0` is one. */
  integer(): Structure;
  /** A number with a fraction. */
  double(): Structure;
  /** Any number. */
  number(): Structure;
  /** A string. */
  string(): Structure;
  /** A string, a number or a boolean. */
  scalar(): Structure;
  /** `null`. */
  null(): Structure;
  /** Any value, whatever it holds. */
  any(): Structure;
  /** An object with these keys, which are required unless `optional()`. */
  object(fields?: Fields): ObjectStructure;
  /** An array whose items each have one of these structures. With none given, any items. */
  array(...items: Structure[]): Structure;
  /** One of these structures: the first that the value satisfies, else the closest of its kind. */
  mixed(first: Structure, ...others: Structure[]): Structure;
  /** A structure that is looked up on first use, so that it may be defined later. */
  lazy(target: () => Structure): Structure;
  /** The root of a recursive format. `define` is given that root, to use wherever it recurs. */
  root<S extends Structure>(define: (root: Structure) => S): S;
  /** What `deserialize` accepts for a class or any type. Its issues are fatal; unknown keys are warnings. */
  from(type: TypeLike, serializer?: Serializer): Structure;
}

/**
 * Builds structures. Any of them can stand at the root, under a key or in an array.
 *
 * @example
 * ```ts
 * const config = Structure.object({ port: Structure.integer().optional() });
 * console.log(config.check('{"port":"80"}').findings);
 * ```
 */
export const Structure: StructureBuilders = Object.freeze({
  boolean: ofKind('boolean'),
  integer: ofKind('integer'),
  double: ofKind('double'),
  number: ofKind('number'),
  string: ofKind('string'),
  scalar: ofKind('scalar'),
  null: ofKind('null'),
  any: ofKind('any'),

  object(fields: Fields = {}): ObjectStructure {
    check(fields, ['an object of structures', isPlain], 'The fields');
    const specs = Object.entries(fields).map(
      ([key, value]) => [key, specOf(value, `The field ${quote(key)}`)] as const,
    );
    return new FieldsStructure({
      is: 'object',
      fields: new Map(specs),
      placeholders: [],
      branches: [],
      min: 0,
      max: Infinity,
    });
  },

  array(...items: Structure[]): Structure {
    return new AnyStructure({ is: 'array', items: items.map((it) => specOf(it, 'An item')) });
  },

  mixed(first: Structure, ...others: Structure[]): Structure {
    const options = [first, ...others].map((it) => specOf(it, 'An option of mixed'));
    return new AnyStructure({ is: 'mixed', options });
  },

  lazy(target: () => Structure): Structure {
    check(target, aFunction, 'The argument of lazy');
    let spec: Spec | undefined;
    return new AnyStructure({
      is: 'lazy',
      target: () =>
        (spec ??= specOf(
          synchronous(target(), 'The function of lazy must be synchronous'),
          'The result of lazy',
        )),
    });
  },

  root<S extends Structure>(define: (root: Structure) => S): S {
    check(define, aFunction, 'The argument of root');
    const root: S = synchronous(
      define(Structure.lazy(() => root)),
      'The function of root must be synchronous',
    );
    specOf(root, 'The result of root');
    return root;
  },

  from(type: TypeLike, serializer: Serializer = defaultSerializer()): Structure {
    return new AnyStructure({ is: 'model', model: new ModelCheck(type, serializer) });
  },
});
