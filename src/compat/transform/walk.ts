import { ifAllowed } from '../../codegen/if-allowed';
import type { Constructor } from '../../declarations/type';
import type { Plain } from '../../model/values';
import type { Direction, Discriminator, TypeRule } from './metadata';
import { type Options, applies, selectsAlike } from './options';
import type { Member, Plan } from './plan';
import type { Plans } from './plans';
import type { Fill, Shape } from './shapes';

/** Takes over from class-transformer's rules at a mapped class. */
export interface MappedClasses {
  /** `false` generates no code, as the setting of that name. */
  readonly codegen?: boolean;
  has(type: Constructor): boolean;
  /** Whether the object is what a mapped class has given already, and so stays as it is. */
  isFinished?(value: object): boolean;
}

/** Generating costs as much as some hundred visits, which a shape that is seen once never repays. */
const USES_BEFORE_GENERATING = 16;

/** A `@Type` may make a class for each value, and a long list would then be searched for each. */
const KEPT_VERDICTS = 32;

let calls = 0;

export function discriminatorOf(rule: TypeRule | undefined): Discriminator | undefined {
  const discriminator = rule?.options?.discriminator;
  return discriminator?.property && discriminator.subTypes ? discriminator : undefined;
}

/**
 * One call, in either direction. What it and its subclasses do with odd values is what
 * class-transformer does, down to how often a getter is read: applications depend on all of it.
 */
export abstract class Walk {
  readonly call = ++calls;
  /** The objects that are being copied, under `enableCircularCheck`. */
  protected readonly open: Set<unknown> | undefined;
  private plans: Plans;
  private latest: Plan | undefined = undefined;
  private readonly unmapped: unknown[] = [];

  constructor(
    private readonly direction: Direction,
    private readonly plansFor: (options: Options) => Plans,
    readonly options: Options,
    private readonly mapped: MappedClasses | undefined,
  ) {
    this.plans = plansFor(options);
    this.open = options.enableCircularCheck ? new Set() : undefined;
  }

  protected abstract convertMapped(type: Constructor, value: unknown): unknown;
  protected abstract newList(listType: unknown): unknown[] | Set<unknown>;
  /** The type of an item in a list that has a discriminator. */
  protected abstract itemType(rule: TypeRule, item: Plain, list: object): unknown;
  protected abstract copyObject(source: Plain, plan: Plan, isDictionary: boolean): object;

  /**
   * `type` is a class, or for a list the `@Type` rule that has a discriminator. With `isDictionary`,
   * it is the type of the entries.
   */
  convert(value: unknown, type: unknown, isDictionary: boolean, listType?: unknown): unknown {
    if (typeof value !== 'object' || value === null) {
      return type && value != null && !isDictionary ? this.convertScalar(value, type) : value;
    }
    if (this.mapped?.isFinished?.(value)) return value;
    if (Array.isArray(value) || value instanceof Set) return this.copyList(value, type, listType);
    const mapped = this.mapped && this.mappedClassOf(value, isDictionary ? undefined : type);
    if (mapped) return this.convertMapped(mapped, value);
    if (!isDictionary) {
      if (type === String || type === Number || type === Boolean) {
        return (type as typeof String)(value);
      }
      if (value instanceof Date) return new Date(value.valueOf());
      if (type === Date) return new Date(value as never);
      if (type === Buffer || value instanceof Buffer) return Buffer.from(value as never);
      if (typeof (value as Plain).then === 'function') {
        return this.convertLater(value as PromiseLike<unknown>, type);
      }
    }
    const plan = this.planOf((type || ownType(value)) as Constructor | undefined);
    this.open?.add(value);
    const result = this.copyObject(value as Plain, plan, isDictionary);
    this.open?.delete(value);
    return result;
  }

  /** Copies an object by the rules that class-transformer has for the type, whatever its kind. */
  copyAs(source: object, type: Constructor): object {
    return this.copyObject(source as Plain, this.planOf(type), false);
  }

  /** Runs the member's `@Transform` functions. */
  protected transform({ property, transforms }: Member, start: unknown, source: object): unknown {
    if (transforms.length === 0) return start;
    const { options, direction: type } = this;
    let value = start;
    for (const rule of transforms.filter((it) => applies(it.options, options))) {
      value = rule.transformFn({ value, key: property, obj: source, type, options });
    }
    // They may have changed the options, as for the groups of what lies below.
    if (!selectsAlike(this.plans.selection, options)) {
      this.plans = this.plansFor(options);
      this.latest = undefined;
    }
    return value;
  }

  /** What a member's `@Type` names. */
  protected declaredType(
    rule: TypeRule,
    property: string,
    source: object,
    result: object,
  ): unknown {
    if (!rule.typeFunction) return rule.reflectedType;
    return rule.typeFunction({ newObject: result, object: source, property });
  }

  /** What the option `targetMaps` names. The last entry wins. */
  protected listedType(owner: unknown, property: string): unknown {
    return this.options.targetMaps
      ?.filter((it) => it.target === owner && it.properties[property])
      .at(-1)?.properties[property];
  }

  /** The shape's generated code, if it has any and the call may use it. */
  protected generatedFor(
    shape: Shape,
    plan: Plan,
    generate: (shape: Shape, plan: Plan) => Fill,
  ): Fill | undefined {
    if (this.open || this.options.targetMaps || this.mapped?.codegen === false) return undefined;
    if (!shape.generated && ++shape.uses === USES_BEFORE_GENERATING) {
      shape.generated = ifAllowed(() => generate(shape, plan));
    }
    return shape.generated;
  }

  private convertScalar(value: unknown, type: unknown): unknown {
    if (type === String) return String(value);
    if (type === Number) return Number(value);
    if (type === Boolean) return Boolean(value);
    if (type === Date) return new Date(value as never);
    if (type === Buffer) return Buffer.from(value as never);
    return this.isMapped(type) ? this.convertMapped(type, value) : value;
  }

  private convertLater(promise: PromiseLike<unknown>, type: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      promise.then((value) => resolve(this.convert(value, type, false)), reject);
    });
  }

  private copyList(items: unknown[] | Set<unknown>, type: unknown, listType: unknown): object {
    const list = listType ? this.newList(listType) : [];
    const rule =
      typeof type === 'object' && discriminatorOf(type as TypeRule) && (type as TypeRule);
    const isSet = list instanceof Set;
    items.forEach((item: unknown) => {
      let copy = item;
      // Saves a call for each of a list's strings and numbers.
      if (type || typeof item === 'object') {
        if (this.open?.has(item)) return;
        const itemType = rule ? this.itemType(rule, item as Plain, list) : type;
        copy = this.convert(item, itemType, item instanceof Map);
      }
      if (isSet) list.add(copy);
      else list.push(copy);
    });
    return list;
  }

  private planOf(type: Constructor | undefined): Plan {
    const { latest } = this;
    if (latest && latest.type === type) return latest;
    return (this.latest = this.plans.of(type, this.call));
  }

  /** An instance keeps its own rules under any declared type, which would not know what they hide. */
  private mappedClassOf(value: object, declared: unknown): Constructor | undefined {
    const own: unknown = Object.getPrototypeOf(value)?.constructor;
    if (this.isMapped(own)) return own;
    return this.isMapped(declared) ? declared : undefined;
  }

  private isMapped(type: unknown): type is Constructor {
    if (type === Object || typeof type !== 'function' || this.unmapped.includes(type)) return false;
    if (this.mapped?.has(type as Constructor)) return true;
    if (this.unmapped.length < KEPT_VERDICTS) this.unmapped.push(type);
    return false;
  }
}

/** An object that only claims to be an array has no class, or its keys could make a huge one. */
function ownType({ constructor }: object): unknown {
  return constructor === Object || constructor === Array ? undefined : constructor || undefined;
}
