import { join, js } from '../../codegen/code';
import { evaluate } from '../../codegen/evaluate';
import type { Constructor } from '../../declarations/type';
import type { Plain } from '../../model/values';
import { type Discriminator, TO_PLAIN, type TypeRule } from './metadata';
import type { Options } from './options';
import type { Member, Plan } from './plan';
import type { Plans } from './plans';
import type { Fill, Shape } from './shapes';
import { type MappedClasses, Walk, discriminatorOf } from './walk';

/** Takes over where class-transformer would copy an instance of a mapped class. */
export interface MappedWriter extends MappedClasses {
  /** `value` is an instance of `type`, or an object where a `@Type` names it. */
  write(value: object, type: Constructor): unknown;
}

/** A call of `instanceToPlain`. */
export class Writing extends Walk {
  constructor(
    plansFor: (options: Options) => Plans,
    options: Options,
    private readonly writer: MappedWriter | undefined,
  ) {
    super(TO_PLAIN, plansFor, options, writer);
  }

  writeMember(member: Member, source: Plain, result: Plain, plan: Plan, isEntry: boolean): void {
    const { key, typeRule } = member;
    const held = source instanceof Map ? source.get(key) : valueOrAnswer(source, key);
    const type = isEntry ? plan.type : this.memberType(member, held, source, result, plan.type);
    const isDictionary = held instanceof Map || (!isEntry && typeRule?.reflectedType === Map);
    // The library reads the member here too, which a getter can tell.
    void source[key];
    if (this.open?.has(held)) return;
    // A transform is given a method itself. Its answer counts only if no transform replaces it.
    const transformed = this.transform(member, source[key], source);
    const value = this.convert(
      source[key] === transformed ? held : transformed,
      type,
      isDictionary,
    );
    if (value !== undefined || this.options.exposeUnsetFields) result[member.target] = value;
  }

  protected convertMapped(type: Constructor, value: unknown): unknown {
    return typeof value === 'object' ? this.writer?.write(value as object, type) : value;
  }

  protected newList(): unknown[] {
    return [];
  }

  protected itemType(rule: TypeRule, item: Plain): undefined {
    addTag(discriminatorOf(rule) as Discriminator, item);
  }

  protected copyObject(source: Plain, plan: Plan, isDictionary: boolean): object {
    const result = {};
    if (isDictionary) {
      for (const it of plan.entriesOf(source)) this.writeMember(it, source, result, plan, true);
      return result;
    }
    const shape = plan.shapeOf(source);
    const generated = !(source instanceof Map) && this.generatedFor(shape, plan, generateWriting);
    if (generated) generated(source, result, this);
    else for (const member of shape.members) this.writeMember(member, source, result, plan, false);
    return result;
  }

  private memberType(
    { key, typeRule: rule }: Member,
    held: unknown,
    source: Plain,
    result: Plain,
    owner: Constructor | undefined,
  ): unknown {
    if (!rule) return owner && this.listedType(owner, key);
    const declared = this.declaredType(rule, key, source, result);
    const discriminator = discriminatorOf(rule);
    if (!discriminator) return declared;
    if (source[key] instanceof Array) return rule;
    if (held) addTag(discriminator, held as Plain);
    return undefined;
  }
}

function valueOrAnswer(source: Plain, key: string): unknown {
  return source[key] instanceof Function ? (source[key] as () => unknown)() : source[key];
}

/** The tag goes on the instance itself, where the class's own rules may then leave it out. */
function addTag({ property, subTypes }: Discriminator, instance: Plain): void {
  const subtype = subTypes.find((it) => it.value === instance.constructor);
  if (!subtype) {
    const name = instance.constructor?.name;
    throw new TypeError(`The discriminator "${property}" does not list ${name} among its subTypes`);
  }
  instance[property] = subtype.name;
}

/**
 * Spells out `writeMember` for the members that have no function of the user's, which saves looking
 * each key up by its name. The engine merges the repeated reads of a field.
 */
function generateWriting({ members }: Shape, plan: Plan): Fill {
  const steps = members.map((member) => {
    if (member.typeRule || member.transforms.length) {
      return js`walk.writeMember(${member}, source, result, ${plan}, false);`;
    }
    const read = js`source[${member.key}]`;
    return js`
      held = typeof (held = ${read}) === 'function' && held instanceof Function ? ${read}() : ${read};
      ${read};
      value = ${read};
      if (${read} === value) value = held;
      if (typeof value === 'object') value = walk.convert(value, undefined, held instanceof Map);
      if (value !== undefined || walk.options.exposeUnsetFields) result[${member.target}] = value;`;
  });
  return evaluate(js`function (source, result, walk) { let held, value; ${join(steps)} }`);
}
