import { type Descriptor, isDescriptor } from '../../declarations/descriptor';
import { familyChanges, registry, watchedDescendants } from '../../declarations/registry';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError, isStackOverflow } from '../../errors/errors';
import type { NamingPolicy } from '../../naming/policies';
import { DeferredWork } from './deferred-work';
import { anyModel } from '../types/any-model';
import { BUILTIN_TYPES, builtinName, realClass } from '../types/builtin-types';
import { cached } from '../cached';
import { ClassUses } from '../classes/class-uses';
import { compositeTypes } from '../types/composite-types';
import { arrayOf } from '../types/containers';
import { foreignType } from '../types/foreign-types';
import { scalarTypes } from '../types/scalar-types';
import type { Builder, MemberDates, Scope } from './scope';
import { refuseSurplusTypes } from './surplus-arguments';
import type { Settings } from '../settings';
import { layersOf } from '../traits';
import type { AnyModel, TypeModel } from '../type-model';
import { callThunk, mentionsParam, notAType, thunkOf } from './written-types';

const BUILDERS: Record<Exclude<Descriptor['kind'], 'lazy'>, Builder> = {
  ...scalarTypes,
  ...compositeTypes,
};

/** Turns declarations into models for one set of settings and of views, each type once. */
export class Resolver {
  readonly any: AnyModel;
  readonly #deferred = new DeferredWork();
  readonly #familyChanges = familyChanges();
  #root!: Scope;
  #classes!: ClassUses;
  /** By a member's dates and then by its policy. `root` stands for none. */
  #sharedScopes!: WeakMap<object, WeakMap<object, Scope>>;

  constructor(
    private readonly settings: Settings,
    private readonly views: readonly string[],
  ) {
    this.#reset();
    this.any = anyModel(this.#root, (type) => this.resolve(type));
  }

  /** The complete, checked model of a type. */
  resolve(type: unknown): TypeModel {
    this.#classes.added = 0;
    try {
      return this.#deferred.complete(() => this.#root.resolve(type));
    } catch (error) {
      // Half-built models must not be found by the next call.
      this.#reset();
      throw isStackOverflow(error)
        ? new DefinitionError('A type is defined as nothing but itself')
        : error;
    }
  }

  /** Whether a class that any model uses has gained a tagged subclass since. */
  isOutdated(): boolean {
    return this.#familyChanges !== familyChanges();
  }

  #reset(): void {
    this.#root = this.#createScope([]);
    this.#classes = new ClassUses(this.#root);
    this.#sharedScopes = new WeakMap();
  }

  /** The scope of all types that depend on no type argument. */
  #sharedScope(dates?: MemberDates, policy?: NamingPolicy): Scope {
    const root = this.#root;
    if (!dates && !policy) return root;
    const byPolicy = cached(this.#sharedScopes, dates ?? root, () => new WeakMap());
    return cached(byPolicy, policy ?? root, () => this.#createScope([], dates, policy));
  }

  #createScope(
    typeArguments: readonly TypeModel[],
    dates?: MemberDates,
    namingPolicy?: NamingPolicy,
  ): Scope {
    const cache = new WeakMap<object, TypeModel>();
    const any = (): AnyModel => this.any;
    const scope: Scope = {
      settings: namingPolicy ? { ...this.settings, namingPolicy } : this.settings,
      views: this.views,
      deferred: this.#deferred,
      typeArguments,
      dates,
      get any() {
        return any();
      },
      resolve: (type) => {
        // Otherwise a `Box<T>` that holds a `Box<string[]>` would find a new use of itself each time.
        if (typeArguments.length && !mentionsParam(type)) {
          return this.#sharedScope(dates, namingPolicy).resolve(type);
        }
        return cached(cache, type as object, () => {
          const model = this.#build(scope, type, cache);
          // A type that holds itself has got a model on the way. Two would split its `$ref`s.
          const isThunk = typeof thunkOf(type) === 'function';
          return isThunk ? model : (cache.get(type as object) ?? model);
        });
      },
      slot: (type, args) => this.#classes.slot(type, args),
      detached: (type, args) => this.#classes.detached(type, args),
      enter: (args, memberDates, policy) =>
        args.length
          ? this.#createScope(args, memberDates, policy)
          : this.#sharedScope(memberDates, policy),
      descendants: watchedDescendants,
    };
    return scope;
  }

  #build(scope: Scope, type: unknown, cache: WeakMap<object, TypeModel>): TypeModel {
    if (isClass(type)) return this.#named(scope, realClass(type));
    if (Array.isArray(type) && type.length === 1) return arrayOf(scope, scope.resolve(type[0]));
    if (isDescriptor(type)) refuseSurplusTypes(type);
    const thunk = thunkOf(type);
    if (typeof thunk === 'function') {
      const known = cache.get(thunk);
      if (known) return known;
      const lazy = { kind: 'lazy' as const, inner: undefined as unknown as TypeModel };
      cache.set(thunk, lazy);
      lazy.inner = scope.resolve(callThunk(thunk as () => unknown));
      // Overflows, and so reports, where the type is its own only content.
      scope.deferred.finally(() => layersOf(lazy));
      return 'class' in lazy.inner ? lazy.inner : lazy;
    }
    if (!isDescriptor(type) || type.kind === 'lazy') throw notAType(thunk);
    // One model under every policy, so that `Page<string>` is one use wherever it is written.
    const isAlike = !scope.dates && (type.kind !== 'enum' || scope.settings === this.settings);
    if (scope !== this.#root && isAlike && type.kind in scalarTypes) {
      return this.#root.resolve(type);
    }
    const model = BUILDERS[type.kind](scope, ...type.args);
    const converted = this.settings.converters.find(
      ([, converter]) => (converter as unknown) === type,
    );
    return converted && model.kind === 'custom'
      ? { ...model, class: converted[0] as Constructor }
      : model;
  }

  /** A constructor as a type: converted, built in or mapped. */
  #named(scope: Scope, type: Constructor): TypeModel {
    const converter = this.settings.converters.find(([it]) => it === type)?.[1];
    // A member's own @JsonDateTime is more specific than a converter for all dates.
    if (converter && !(scope.dates && builtinName(type) === 'Date')) {
      const model = this.#root.resolve(converter);
      return model.kind === 'custom' && model.class !== type ? { ...model, class: type } : model;
    }
    const builtin = BUILTIN_TYPES[builtinName(type)];
    if (builtin) return scope.resolve(builtin);
    // One model in every scope, so that `Page<Instant>` is one use wherever it is written.
    if (scope !== this.#root) return this.#root.resolve(type);
    const foreign = foreignType(scope, type);
    const lent = !foreign && registry.converterOf?.(type, this.settings);
    if (lent) return { ...scope.resolve(lent), class: type, isLent: true } as TypeModel;
    return foreign ?? scope.slot(type, []);
  }
}
