import 'reflect-metadata';
import { OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import type { Dice } from '../../random/dice';
import { snapshot } from './snapshot';

export type AnyClass = new () => object;

export const NAMES = ['a', 'b', 'c', 'd', '_e', 'f', '0'];
export const ALIASES = ['a', 'b', 'x', 'y_y', '_z', 'toString'];
export const GROUPS = ['admin', 'user'];
export const TAG = 'kind';
const SCALARS = [String, Number, Boolean, Date, Buffer, Object];

export interface LegacyMember {
  name: string;
  /** Its key in plain data. */
  key: string;
  /** What it is meant to hold: one of `type`, or a collection of them. */
  container: 'one' | 'array' | 'set' | 'map';
  type: unknown;
  /** With a discriminator, the classes by their tags. */
  subTypes?: { name: string; value: AnyClass }[];
}

export interface LegacyClass {
  type: AnyClass;
  /** Inherited ones too. */
  members: LegacyMember[];
}

/** Gives further decorators for a member, such as validators. */
export type MoreDecorators = (member: LegacyMember, world: LegacyWorld) => PropertyDecorator[];

const TRANSFORMS: ((params: { value: unknown; obj: never; key: string }) => unknown)[] = [
  ({ value }) => value,
  ({ value }) => (typeof value === 'string' ? value.trim().toUpperCase() : value),
  ({ value }) => value ?? 'filled',
  ({ value }) => [value],
  ({ obj, key }) => obj[key],
  () => undefined,
  () => new Date(5),
];

/** A few random classes for class-transformer, which may extend and hold each other. */
export class LegacyWorld {
  readonly classes: LegacyClass[] = [];
  /** Each call of a constructor, accessor, method, `@Type` or `@Transform`, with its arguments. */
  calls: string[] = [];
  /** The declarations, to show when a test fails. */
  readonly source: string[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly more: MoreDecorators = () => [],
  ) {
    dice.times(1, 4, (index) => this.addClass(`C${index}`));
  }

  get root() {
    return this.classes[this.classes.length - 1];
  }

  classOf(type: unknown) {
    return this.classes.find((it) => it.type === type);
  }

  /** What `run` gives or throws, and the calls that it makes. */
  record(run: () => unknown) {
    const calls: string[] = (this.calls = []);
    try {
      return { value: run(), calls };
    } catch (error) {
      return { error: (error as Error).name, calls };
    } finally {
      this.calls = [];
    }
  }

  /** Declares one more member, or an old one anew. */
  addMember(owner: LegacyClass) {
    const { dice } = this;
    const member: LegacyMember = {
      name: dice.pick(NAMES),
      key: '',
      container: dice.pick(['one', 'one', 'one', 'one', 'array', 'array', 'set', 'map'] as const),
      type: dice.chance(40) ? dice.pick(this.classes).type : dice.pick(SCALARS),
    };
    member.key = member.name;
    this.source.push(`${owner.type.name}.${member.name}: ${snapshot(member)}`);
    const reflected = { one: member.type, array: Array, set: Set, map: Map }[member.container];
    if (!dice.chance(10)) {
      Reflect.defineMetadata('design:type', reflected, owner.type.prototype, member.name);
    }
    const decorators = [...this.transformerDecorators(member), ...this.more(member, this)];
    for (const decorate of decorators) decorate(owner.type.prototype, member.name);
    if (dice.chance(20)) this.addAccessor(owner.type, member.name);
    owner.members.push(member);
  }

  private addClass(name: string) {
    const { dice } = this;
    const parent = this.classes.length && dice.chance(40) ? dice.pick(this.classes) : undefined;
    const Base = parent ? this.baseFrom(parent.type) : class {};
    const initial = dice.times(0, 2, () => [
      dice.pick(NAMES),
      dice.pick([undefined, 7, 'initial']),
    ]);
    const note = () => this.calls.push(`new ${name}`);
    const type = class extends Base {
      constructor() {
        super();
        note();
        for (const [key, value] of initial) {
          const field = { value, writable: true, enumerable: true, configurable: true };
          Object.defineProperty(this, key as string, field);
        }
      }
    };
    Object.defineProperty(type, 'name', { value: name });
    this.source.push(`class ${name} extends ${Base.name} ${snapshot(initial)}`);
    if (dice.chance(12)) this.noted('Exclude', Exclude)(type);
    if (dice.chance(8)) this.noted('Expose', Expose)(type);
    const made = { type, members: [...(parent?.members ?? [])] };
    this.classes.push(made);
    dice.times(0, 5, () => this.addMember(made));
  }

  private baseFrom(parent: AnyClass): AnyClass {
    const keys = () => this.dice.times(0, 3, () => this.dice.pick(NAMES)) as never[];
    return this.dice.pick([
      () => parent,
      () => parent,
      () => PartialType(parent),
      () => PickType(parent, keys()),
      () => OmitType(parent, keys()),
    ])();
  }

  private transformerDecorators(member: LegacyMember): PropertyDecorator[] {
    const { dice } = this;
    const decorators: PropertyDecorator[] = [];
    if (dice.chance(40)) {
      const name = dice.chance(35) ? dice.pick(ALIASES) : undefined;
      member.key = name ?? member.name;
      decorators.push(this.noted('Expose', Expose, { name, ...this.conditions() }));
    }
    if (dice.chance(12)) decorators.push(this.noted('Exclude', Exclude, this.conditions()));
    if (dice.chance(this.classOf(member.type) ? 85 : 35)) decorators.push(this.typeFor(member));
    while (dice.chance(20) && decorators.length < 5) {
      const [index, id] = [dice.below(TRANSFORMS.length), this.source.length];
      const transform = (params: never) => {
        this.calls.push(`transform ${id} ${snapshot(params)}`);
        return TRANSFORMS[index](params);
      };
      const decorator = (options?: object) => Transform(transform as never, options);
      decorators.push(this.noted(`Transform ${index}`, decorator, this.conditions()));
    }
    return decorators;
  }

  private typeFor(member: LegacyMember) {
    const { dice } = this;
    const typeFunction = (help: unknown) => {
      this.calls.push(`type ${member.name} ${snapshot(help)}`);
      return member.type as AnyClass;
    };
    if (dice.chance(8)) return this.noted('Type()', () => Type());
    if (!this.classOf(member.type) || !dice.chance(25)) {
      return this.noted('Type', () => Type(typeFunction));
    }
    member.subTypes = this.classes.map(({ type }) => ({ name: type.name, value: type }));
    return this.noted('Type', (options) => Type(typeFunction, options), {
      discriminator: { property: TAG, subTypes: member.subTypes },
      keepDiscriminatorProperty: dice.chance(50),
    });
  }

  private conditions() {
    const { dice } = this;
    return {
      ...(dice.chance(15) && { groups: dice.times(0, 2, () => dice.pick(GROUPS)) }),
      ...(dice.chance(12) && { since: dice.below(3) }),
      ...(dice.chance(12) && { until: dice.below(4) }),
      ...(dice.chance(15) && { toClassOnly: true }),
      ...(dice.chance(15) && { toPlainOnly: true }),
    };
  }

  private addAccessor(type: AnyClass, name: string) {
    const note = (call: string) => this.calls.push(`${call} ${type.name}.${name}`);
    const stored = new WeakMap<object, unknown>();
    const kinds: Record<string, PropertyDescriptor> = {
      getter: { get: () => (note('get'), 'got') },
      'fresh getter': { get: () => (note('get'), { fresh: [1] }) },
      method: { value: () => (note('call'), 'answer'), writable: true },
      accessor: {
        get() {
          note('get');
          return stored.get(this);
        },
        set(value) {
          note(`set ${snapshot(value)}`);
          stored.set(this, value);
        },
      },
    };
    const kind = this.dice.pick(Object.keys(kinds));
    this.source.push(`  as ${kind}`);
    Object.defineProperty(type.prototype, name, { ...kinds[kind], configurable: true });
  }

  private noted<T>(name: string, decorator: (options?: object) => T, options?: object) {
    this.source.push(`  @${name} ${options ? snapshot(options) : ''}`);
    return decorator(options);
  }
}
