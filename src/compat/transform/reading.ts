import { join, js } from '../../codegen/code';
import { evaluate } from '../../codegen/evaluate';
import type { Constructor } from '../../declarations/type';
import type { Plain } from '../../model/values';
import { type Discriminator, TO_CLASS, type TypeRule } from './metadata';
import type { Options } from './options';
import type { Member, Plan } from './plan';
import type { Plans } from './plans';
import type { Fill, Shape } from './shapes';
import { type MappedClasses, Walk, discriminatorOf } from './walk';

/** Takes over where class-transformer would build an instance of a mapped class. */
export interface MappedReader extends MappedClasses {
  /**
   * Gives the value to store, for whatever stands where `type` is expected, or is an instance of it
   * already. Lists are taken apart first, and `null` and `undefined` stay as they are.
   */
  read(type: Constructor, plain: unknown): unknown;
}

/** A call of `plainToInstance`. */
export class Reading extends Walk {
  constructor(
    plansFor: (options: Options) => Plans,
    options: Options,
    private readonly reader: MappedReader | undefined,
  ) {
    super(TO_CLASS, plansFor, options, reader);
  }

  readMember(member: Member, source: Plain, result: Plain, plan: Plan, isEntry: boolean): void {
    const { key, target, typeRule } = member;
    const raw = source[key];
    const type = isEntry ? plan.type : this.memberType(member, raw, source, result, plan.type);
    const isDictionary = raw instanceof Map || (!isEntry && typeRule?.reflectedType === Map);
    const listType = Array.isArray(source[key]) ? typeRule?.reflectedType : undefined;
    const { prototype } = result.constructor;
    if (prototype && (isReadOnly(prototype, target) || result[target] instanceof Function)) return;
    if (this.open?.has(raw)) return;
    const value =
      raw === undefined && this.options.exposeDefaultValues
        ? result[target]
        : this.transform(member, this.convert(raw, type, isDictionary, listType), source);
    if (value === undefined && !this.options.exposeUnsetFields) return;
    if (result instanceof Map) result.set(target, value);
    else result[target] = value;
  }

  /** What the compiler recorded of a member's type, if the call goes by that. */
  impliedType(owner: Constructor | undefined, property: string): unknown {
    if (!owner || !this.options.enableImplicitConversion) return undefined;
    return Reflect.getMetadata('design:type', owner.prototype, property);
  }

  protected convertMapped(type: Constructor, value: unknown): unknown {
    return this.reader?.read(type, value);
  }

  protected newList(listType: unknown): unknown[] | Set<unknown> {
    const list = new (listType as new () => unknown[])();
    return list instanceof Set || 'push' in list ? list : [];
  }

  protected itemType(rule: TypeRule, item: Plain, list: object): unknown {
    const { property, subTypes } = discriminatorOf(rule) as Discriminator;
    const subtype = subTypes.find((it) => it.name === item[property]);
    const help = { newObject: list, object: item, property: undefined };
    const declared = (rule as Required<TypeRule>).typeFunction(help);
    if (!rule.options?.keepDiscriminatorProperty) delete item[property];
    return subtype ? subtype.value : declared;
  }

  protected copyObject(source: Plain, plan: Plan, isDictionary: boolean): object {
    if (isDictionary) {
      const map = new Map() as unknown as Plain;
      for (const entry of plan.entriesOf(source)) this.readMember(entry, source, map, plan, true);
      return map;
    }
    const shape = plan.shapeOf(source);
    const type = plan.type as (new () => Plain) | undefined;
    const result = type ? new type() : {};
    const isUsual = !type || (result.constructor === type && !(result instanceof Map));
    const generated = isUsual && this.generatedFor(shape, plan, generateReading);
    if (generated) generated(source, result, this);
    else for (const member of shape.members) this.readMember(member, source, result, plan, false);
    return result;
  }

  private memberType(
    { key, property, typeRule: rule }: Member,
    raw: unknown,
    source: Plain,
    result: Plain,
    owner: Constructor | undefined,
  ): unknown {
    if (!rule) {
      if (owner && this.options.targetMaps) return this.listedType(owner, property);
      return this.impliedType(owner, property);
    }
    const declared = this.declaredType(rule, property, source, result);
    const discriminator = discriminatorOf(rule);
    if (!discriminator) return declared;
    if (source[key] instanceof Array) return rule;
    const { property: tag, subTypes } = discriminator;
    if (!(raw instanceof Object && tag in raw)) return declared;
    const subtype = subTypes.find((it) => it.name === (raw as Plain)[tag]);
    if (!rule.options?.keepDiscriminatorProperty) delete (raw as Plain)[tag];
    return subtype ? subtype.value : declared;
  }
}

/** Whether the class itself has a method or a getter without a setter under the name. */
function isReadOnly(prototype: object, name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return !!descriptor && !descriptor.set;
}

/**
 * Spells out `readMember` for the members that have no function of the user's, which saves looking
 * each key up by its name. What the prototype says of them is asked once in a call.
 */
function generateReading({ members }: Shape, plan: Plan): Fill {
  const { prototype } = plan.type ?? Object;
  const learned = { call: 0, readOnly: [] as boolean[], types: [] as unknown[] };
  function learn(walk: Reading): void {
    learned.call = walk.call;
    learned.readOnly = members.map((it) => isReadOnly(prototype, it.target));
    learned.types = members.map((it) => walk.impliedType(plan.type, it.property));
  }
  const steps = members.map((member, index) => {
    const { key, target } = member;
    if (member.typeRule || member.transforms.length) {
      return js`walk.readMember(${member}, source, result, ${plan}, false);`;
    }
    return js`
      value = source[${key}];
      source[${key}];
      if (!readOnly[${index}] && !(typeof (held = result[${target}]) === 'function' && held instanceof Function)) {
        if (value === undefined) {
          if (options.exposeDefaultValues) value = result[${target}];
        } else if (typeof value === 'object' || types[${index}]) {
          value = walk.convert(value, types[${index}], value instanceof Map);
        }
        if (value !== undefined || options.exposeUnsetFields) result[${target}] = value;
      }`;
  });
  return evaluate(js`function (source, result, walk) {
    if (${learned}.call !== walk.call) ${learn}(walk);
    const { readOnly, types } = ${learned}, { options } = walk;
    let value, held;
    ${join(steps)}
  }`);
}
