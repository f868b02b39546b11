import { nameOf } from '../declarations/class-options';
import { type Descriptor, isDescriptor } from '../declarations/descriptor';
import { registry, taggedDescendants } from '../declarations/registry';
import { isClass, isDeclared, lineage } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import {
  DefinitionError,
  UnresolvableClassError,
  UnsupportedTypeError,
  isStackOverflow,
} from '../errors/errors';
import type { NamingPolicy } from '../naming/policies';
import { BUILTIN_TYPES, anyModel } from './any-model';
import { arrayOf, compositeTypes } from './composite-types';
import { classModel } from './object-model';
import { scalarTypes } from './scalar-types';
import type { Builder, Scope } from './scope';
import type { Settings } from './settings';
import { checkClassOptions, slotModel, tagOf } from './slot-model';
import { layersOf, sameTypes } from './traits';
import type { AnyModel, ObjectModel, TypeModel } from './type-model';
import { builtinTag, describe, isObject } from './values';
import { callThunk, mentionsParam, thunkOf } from './written-types';

const BUILDERS: Record<Exclude<Descriptor['kind'], 'lazy'>, Builder> = {
  ...scalarTypes,
  ...compositeTypes,
};

/** Types made anew for each call would pile up, so a generic class keeps only its latest uses. */
const KEPT_USES = 200;

/** A generic class that passes ever larger types to itself would be resolved without end. */
const MOST_NEW_USES = 10_000;

/** A class with its type arguments. */
interface Instantiation {
  readonly scope: Scope;
  slot?: TypeModel;
  exact?: ObjectModel;
}

/**
 * Turns declarations into models for one set of settings and one view, each type once.
 *
 * A class's model is handed out empty and filled from a queue. For `class Node { next: Node }`,
 * the member `next` finds the model of `Node` in the cache, and nothing recurses.
 */
export class Resolver {
  readonly any: AnyModel;
  private root: Scope;
  private policyScopes = new WeakMap<NamingPolicy, Scope>();
  private classes = new WeakMap<Constructor, Instantiation[]>();
  private readonly descendantCounts = new Map<Constructor, number>();
  private revision = registry.revision;
  private tasks: (() => void)[] = [];
  private checks: (() => void)[] = [];
  private place = '';
  private newUses = 0;

  constructor(
    readonly settings: Settings,
    private readonly view: string | undefined,
  ) {
    this.root = this.createScope([]);
    this.any = anyModel(this.root, (type) => this.resolve(type));
  }

  /** The complete, checked model of a type. */
  resolve(type: unknown): TypeModel {
    // A sample's constructor may call the serializer while another type is being resolved.
    const outer = [this.tasks, this.checks] as const;
    [this.tasks, this.checks, this.newUses] = [[], [], 0];
    try {
      const model = this.root.resolve(type);
      for (const task of this.tasks) task();
      for (const check of this.checks) check();
      return model;
    } catch (error) {
      // Half-built models must not be found by the next call.
      this.root = this.createScope([]);
      this.policyScopes = new WeakMap();
      this.classes = new WeakMap();
      throw isStackOverflow(error)
        ? new DefinitionError('A type is defined as nothing but itself')
        : error;
    } finally {
      [this.tasks, this.checks] = outer;
    }
  }

  /** Whether a class that the models use has gained a tagged subclass since. */
  isOutdated(): boolean {
    if (this.revision === registry.revision) return false;
    for (const [type, count] of this.descendantCounts) {
      if (taggedDescendants(type).length !== count) return true;
    }
    this.revision = registry.revision;
    return false;
  }

  /** The scope of all types that depend on nothing but a class's naming policy. */
  private sharedScope(policy: NamingPolicy | undefined): Scope {
    if (!policy) return this.root;
    const scope = this.policyScopes.get(policy) ?? this.createScope([], undefined, policy);
    this.policyScopes.set(policy, scope);
    return scope;
  }

  private createScope(
    typeArguments: readonly TypeModel[],
    dates?: Scope['dates'],
    namingPolicy?: NamingPolicy,
  ): Scope {
    const cache = new WeakMap<object, TypeModel>();
    const any = (): AnyModel => this.any;
    const placed =
      (task: () => void, place = this.place) =>
      (): void =>
        this.at(place, task);
    const scope: Scope = {
      settings: namingPolicy ? { ...this.settings, namingPolicy } : this.settings,
      view: this.view,
      typeArguments,
      dates,
      get any() {
        return any();
      },
      resolve: (type) => {
        // Otherwise a `Box<T>` that holds a `Box<string[]>` would find a new use of itself each time.
        if (typeArguments.length && !dates && !mentionsParam(type))
          return this.sharedScope(namingPolicy).resolve(type);
        const model = cache.get(type as object) ?? this.build(scope, type, cache);
        cache.set(type as object, model);
        return model;
      },
      slot: (type, args) => this.slot(type, args),
      enter: (args, memberDates, policy) =>
        args.length || memberDates
          ? this.createScope(args, memberDates, policy)
          : this.sharedScope(policy),
      descendants: (type) => {
        const descendants = taggedDescendants(type);
        if (!this.descendantCounts.has(type)) this.descendantCounts.set(type, descendants.length);
        return descendants;
      },
      later: (task) => this.tasks.push(placed(task)),
      finally: (task) => this.checks.push(placed(task)),
      at: (place, task) => this.at(place, task),
    };
    return scope;
  }

  private at<T>(place: string, task: () => T): T {
    const outer = this.place;
    this.place = place;
    try {
      return task();
    } catch (error) {
      if (place && error instanceof DefinitionError && !placedErrors.has(error)) {
        placedErrors.add(error);
        const { message, stack } = error;
        error.message = `${place}: ${message}`;
        error.stack = stack?.replace(message, () => error.message);
      }
      throw error;
    } finally {
      this.place = outer;
    }
  }

  private build(scope: Scope, type: unknown, cache: WeakMap<object, TypeModel>): TypeModel {
    if (isClass(type)) return this.named(scope, type);
    if (Array.isArray(type) && type.length === 1) return arrayOf(scope, scope.resolve(type[0]));
    const thunk = thunkOf(type);
    if (typeof thunk === 'function') {
      const known = cache.get(thunk);
      if (known) return known;
      const lazy = { kind: 'lazy' as const, inner: undefined as unknown as TypeModel };
      cache.set(thunk, lazy);
      lazy.inner = scope.resolve(callThunk(thunk as () => unknown));
      // Overflows, and so reports, where the type is its own only content.
      scope.finally(() => layersOf(lazy));
      return 'class' in lazy.inner ? lazy.inner : lazy;
    }
    if (!isDescriptor(type) || type.kind === 'lazy') throw notAType(thunk);
    // One model under every policy, so that `Page<string>` is one use wherever it is written.
    const isAlike = !scope.dates && (type.kind !== 'enum' || scope.settings === this.settings);
    if (scope !== this.root && isAlike && type.kind in scalarTypes) return this.root.resolve(type);
    const model = BUILDERS[type.kind](scope, ...type.args);
    const converted = this.settings.converters.find(
      ([, converter]) => (converter as unknown) === type,
    );
    return converted && model.kind === 'custom'
      ? { ...model, class: converted[0] as Constructor }
      : model;
  }

  /** A constructor as a type: converted, built in or mapped. */
  private named(scope: Scope, type: Constructor): TypeModel {
    const converter = this.settings.converters.find(([it]) => it === type)?.[1];
    // A member's own @JsonDateTime is more specific than a converter for all dates.
    if (converter && !(scope.dates && builtinName(type) === 'Date')) {
      const model = this.root.resolve(converter);
      return model.kind === 'custom' && model.class !== type ? { ...model, class: type } : model;
    }
    const builtin = BUILTIN_TYPES[builtinName(type)];
    return builtin ? scope.resolve(builtin) : this.slot(type, []);
  }

  private slot(type: Constructor, typeArguments: readonly TypeModel[]): TypeModel {
    if (!isClass(type)) throw notAType(type);
    if (
      !lineage(type).some(isDeclared) &&
      !taggedDescendants(type).length &&
      !this.isPlainClass(type)
    ) {
      throw new UnsupportedTypeError(
        `${nameOf(type)} is not mapped. Decorate its members, list it in the converters setting, ` +
          'or use a type such as [Item], t.map(String, Item) or t.json()',
      );
    }
    const use = this.instantiate(type, typeArguments);
    const exact = (it: Constructor): ObjectModel => {
      const variant = this.instantiate(it, typeArguments);
      return (variant.exact ??= this.at(nameOf(it), () =>
        classModel(variant.scope, it, tagOf(it)),
      ));
    };
    return (use.slot ??= this.at(nameOf(type), () => slotModel(use.scope, type, exact)));
  }

  /** Whether `fields: 'all'` may construct this undeclared class to look at its fields. */
  private isPlainClass({ prototype }: Constructor): boolean {
    const isRoot = !Object.getPrototypeOf(prototype);
    return (
      this.settings.fields === 'all' &&
      !isRoot &&
      builtinTag(prototype) === 'Object' &&
      !('toJSON' in prototype)
    );
  }

  private instantiate(type: Constructor, typeArguments: readonly TypeModel[]): Instantiation {
    const known = this.classes.get(type) ?? [];
    this.classes.set(type, known);
    let use = known.find(({ scope }) => sameTypes(scope.typeArguments, typeArguments));
    if (!use) {
      if (known.length > KEPT_USES) known.shift();
      if (typeArguments.length && ++this.newUses > MOST_NEW_USES)
        throw new DefinitionError(`${nameOf(type)} passes ever larger types to itself`);
      this.at(nameOf(type), () => checkClassOptions(type));
      known.push(
        (use = { scope: typeArguments.length ? this.createScope(typeArguments) : this.root }),
      );
    }
    return use;
  }
}

const placedErrors = new WeakSet<Error>();

/** The name of a class of the platform, of any realm. A user's class of that name gives nothing. */
function builtinName(type: Constructor): string {
  const { name, prototype } = type;
  const isBuiltin =
    Reflect.get(globalThis, name) === type ||
    builtinTag(prototype) === name ||
    (name === 'Date' && 'getTime' in prototype);
  return isBuiltin && !isDeclared(type) ? name : '';
}

function notAType(value: unknown): DefinitionError {
  if (value === undefined)
    return new UnresolvableClassError(
      'The type is undefined: is an import circular? Use () => Class',
    );
  const hint = Array.isArray(value)
    ? '. [type] takes one type; for several, use t.tuple or t.union'
    : isObject(value)
      ? '. Use t.enum(Enum) for an enum, and t.object({ ... }) for a shape'
      : '';
  return new UnsupportedTypeError(`Expected a class, [type] or t.*, got ${describe(value)}${hint}`);
}
