import type { ArgumentMetadata } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import type { ObjectModel } from '../../model/type-model';
import { type Plain, isPlain } from '../../model/values';
import type { Violation } from '../options';
import { keptFieldsOf } from './graphql';
import { declaresMember, reservesKey, visitObjects } from './places';
import { readingOf, rulesOf } from './readings';

/** A `ValidationPipe`, with the members that it has for its subclasses. */
export interface StockPipe {
  readonly validatorOptions?: { readonly whitelist?: boolean };
  transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown>;
  toValidate(metadata: ArgumentMetadata): boolean;
  validate(object: object, options?: object): Promise<Violation[]> | Violation[];
  /** That of classwire/compat builds the members itself, and its `validate` guards what they hold. */
  buildMembers?(type: Constructor, fields: object): Plain;
}

export type Transform = StockPipe['transform'];

type Validate = (entity: Plain, options: object) => Promise<Violation[]>;

/**
 * Runs Nest's own `transform` with another `validate`. So the pipe loads its libraries, transforms
 * and makes its exception as it always does, and a subclass keeps its overrides.
 */
function runWith(
  pipe: StockPipe,
  stock: Transform,
  validate: Validate,
  value: object,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  const own: Plain = {
    validate,
    toValidate: () => true,
    isTransformEnabled: true,
    expectedType: undefined,
  };
  const standIn = new Proxy(pipe, {
    get(target, key) {
      if (Object.hasOwn(own, key)) return own[key as string];
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
  return stock.call(standIn, value, metadata);
}

/** Has nothing to construct or to transform. */
class Blank {}

/** Which keys a mapped class takes is for its own declarations to say. */
const RULES_ONLY = { whitelist: false, forbidNonWhitelisted: false, forbidUnknownValues: false };

function itemsOf(value: unknown): object[] {
  if (typeof value !== 'object' || value === null) return [];
  if (value instanceof Map) return [...value.values()].flatMap(itemsOf);
  return Array.isArray(value) || value instanceof Set ? [...value].flatMap(itemsOf) : [value];
}

/** Gives the instance the members that only class-validator declares, as the pipe would read them. */
async function addStockMembers(
  pipe: StockPipe,
  stock: Transform,
  metadata: ArgumentMetadata,
  [model, sent, instance]: Visit,
): Promise<void> {
  const rules = rulesOf(model.class).filter((it) => !declaresMember(model, it.propertyName));
  if (!rules.length) return;
  const names = [...new Set(rules.map((it) => it.propertyName))];
  const fields = Object.entries({ ...sent, ...keptFieldsOf(sent, model) }).filter(
    ([key]) => !reservesKey(model, key),
  );
  const validate: Validate = async (entity, options) => {
    const faults: Violation[] = [];
    for (const property of names) {
      const value = entity[property];
      // A rule may stand on a getter, which takes no value.
      if (value !== undefined) Reflect.set(instance, property, value);
      const nests = rules.some(
        (it) => it.propertyName === property && it.type === 'nestedValidation',
      );
      if (!nests || pipe.buildMembers || !pipe.validatorOptions?.whitelist) continue;
      // Nothing but the whitelist guards what is inside such a member.
      const items = itemsOf(value);
      for (const [index, item] of items.entries()) {
        const found = await pipe.validate(item, options);
        const children = item === value ? found : [{ property: String(index), children: found }];
        if (found.length) faults.push({ property, children });
      }
    }
    return faults;
  };
  const built = pipe.buildMembers?.(model.class as Constructor, Object.fromEntries(fields));
  if (built) return void (await validate(built, {}));
  await runWith(pipe, stock, validate, Object.fromEntries(fields), {
    ...metadata,
    metatype: model.class as never,
  });
}

type Visit = [model: ObjectModel, sent: Plain, instance: object];

/** Has the pipe check its rules on a value that classwire has read, and gives the same value back. */
export async function checkRules(
  pipe: StockPipe,
  stock: Transform,
  value: unknown,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  const reading = readingOf(value);
  if (!reading) return value;
  const visits: Visit[] = [];
  visitObjects(reading.model, reading.sent, value, (...visit) => void visits.push(visit));
  const isOurs = (type: Constructor | undefined): boolean =>
    pipe.toValidate({
      ...metadata,
      type: metadata.type === 'custom' ? 'body' : metadata.type,
      metatype: type as never,
    });
  const outermost = outermostOf(
    value,
    new Set(visits.filter(([model]) => model.class).map(([, , it]) => it)),
  ).filter((it) => isOurs(it.constructor as Constructor));
  if (!outermost.length) return value;
  for (const visit of visits) await addStockMembers(pipe, stock, metadata, visit);
  await validateAll(pipe, stock, outermost, metadata);
  return value;
}

/** For a copy of an instance, whose input is no longer known. */
export async function checkCopy(
  pipe: StockPipe,
  stock: Transform,
  copy: object,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  if (pipe.toValidate(metadata)) await validateAll(pipe, stock, [copy], metadata);
  return copy;
}

function validateAll(
  pipe: StockPipe,
  stock: Transform,
  instances: readonly object[],
  metadata: ArgumentMetadata,
): Promise<unknown> {
  const validate: Validate = async (_, options) => {
    for (const instance of instances) {
      const found = await pipe.validate(instance, { ...options, ...RULES_ONLY });
      if (found.length) return found;
    }
    return [];
  };
  return runWith(pipe, stock, validate, {}, { ...metadata, metatype: Blank });
}

/** As always with class-validator, those further in need `@ValidateNested()`. */
function outermostOf(value: unknown, instances: ReadonlySet<object>): object[] {
  return itemsOf(value).flatMap((it) =>
    instances.has(it) ? [it] : isPlain(it) ? outermostOf(Object.values(it), instances) : [],
  );
}
