import type { Constructor } from '../../declarations/type';
import { t } from '../../declarations/t';
import { EncodeError } from '../../errors/errors';
import type { Segment } from '../../errors/issue';
import { cached } from '../../model/cached';
import type { ObjectModel, TypeModel } from '../../model/type-model';
import { type Plain, getKey, isPlain, setKey } from '../../model/values';
import type { Engine } from '../../serializer/engine';
import { withSourceMembers } from '../routes/nest-mapped-types';
import {
  declaresMember,
  objectsAmong,
  reservesKey,
  shapesAtIndex,
  shapesAtKey,
  shapesOf,
  visitObjects,
} from './places';

/** As much of a GraphQL input type as is needed here. A list and a non-null have `ofType`. */
export interface InputType {
  readonly name?: string;
  readonly ofType?: InputType;
  getFields?(): Readonly<Record<string, { readonly type: InputType } | undefined>>;
}

interface ResolveInfo {
  readonly fieldName: string;
  readonly parentType: {
    getFields(): Record<string, { args: { name: string; type: InputType }[] } | undefined>;
  };
}

const argumentTypes = new WeakMap<object, InputType>();

/** All arguments of the field that is being resolved, as one input object. */
export function argumentsOf(info: unknown): InputType | undefined {
  const { parentType, fieldName } = (info ?? {}) as Partial<ResolveInfo>;
  const args = parentType?.getFields()[fieldName as string]?.args;
  if (!args) return undefined;
  return cached(argumentTypes, args, () => {
    const fields = Object.fromEntries(args.map((it) => [it.name, it]));
    return { getFields: () => fields };
  });
}

/** Whether it has `@InputType`, `@ArgsType` or one of their kin. */
function isGraphqlClass(type: unknown): boolean {
  return typeof type === 'function' && Reflect.hasMetadata('graphql:class_type', type);
}

/** The type without its lists and non-nulls. */
export function named(type: InputType | undefined): InputType | undefined {
  return type?.ofType ? named(type.ofType) : type;
}

interface Storage {
  getInputTypesMetadata(): { name: string; target: Constructor }[];
}

const classes = new WeakMap<InputType, Constructor | null>();

/** The class to read a named input as. @nestjs/graphql keeps them in a global. */
export function classOfInput(input: InputType): Constructor | null {
  return cached(classes, input, () => {
    const storage = (globalThis as { GqlTypeMetadataStorage?: Storage }).GqlTypeMetadataStorage;
    const inputs = input.getFields ? storage?.getInputTypesMetadata() : undefined;
    return withSourceMembers(inputs?.filter((it) => it.name === input.name).at(-1)?.target ?? null);
  });
}

const listTypes = new WeakMap<InputType, unknown>();

/** TypeScript emits only `Array` for a list, so its type is built from the schema's. */
export function listTypeOf(list: InputType, isMapped: (type: unknown) => boolean): unknown {
  if (!listTypes.has(list)) {
    const item = classOfInput(named(list) as InputType);
    // GraphQL has checked where `null` may stand.
    const build = ({ ofType }: InputType, text: string): unknown => {
      if (!ofType) return t.nullable(item as never);
      const inner = build(ofType, String(ofType));
      return text.endsWith('!') ? inner : t.nullable(t.array(inner as never));
    };
    listTypes.set(list, isMapped(item) ? build(list, String(list)) : undefined);
  }
  return listTypes.get(list);
}

/** By model too, since a flattened object shares the data of its parent. */
const keptFields = new WeakMap<object, Map<ObjectModel, Plain>>();

/** The fields that only GraphQL declares, which were taken out of this data. */
export function keptFieldsOf(data: object, model: ObjectModel): Plain | undefined {
  return keptFields.get(data)?.get(model);
}

/** Turns an argument, which GraphQL has checked and parsed, into the data that its class reads. */
export class Argument {
  readonly data: unknown;
  /** For each object of `data`, the field that stands for each key. */
  private readonly fields = new Map<object, Map<Segment, string>>();

  constructor(
    private readonly engine: Engine,
    private readonly model: TypeModel,
    value: unknown,
    type: InputType | undefined,
  ) {
    this.data = this.convert(shapesOf([model]), value, type);
  }

  /** Gives the result the fields that reading did not see. */
  complete(result: unknown): void {
    visitObjects(this.model, this.data, result, (model, sent, instance) => {
      for (const [name, value] of Object.entries(keptFieldsOf(sent, model) ?? {})) {
        setKey(instance, name, value);
      }
    });
  }

  /** A path in the names that the client sent. */
  pathOf(segments: readonly Segment[]): Segment[] {
    let holder = this.data as Plain | undefined;
    return segments.map((segment) => {
      const field = this.fields.get(holder as object)?.get(segment) ?? segment;
      holder = holder?.[segment] as Plain | undefined;
      return field;
    });
  }

  private convert(shapes: readonly TypeModel[], value: unknown, given?: InputType): unknown {
    if (value == null) return value;
    const type = named(given);
    if (Array.isArray(value)) {
      return value.map((it, index) => this.convert(shapesAtIndex(shapes, index), it, type));
    }
    if (!isPlain(value)) return this.toWire(shapes, value);
    const model = classFor(shapes, value);
    // A JSON scalar holds whatever the client likes, so it is read like a body.
    const isInput = type ? type.getFields : isGraphqlClass(model?.class);
    if (!model || !isInput) return value;
    const data: Plain = Object.create(null);
    const rest: Plain = Object.assign(Object.create(null), value);
    this.fields.set(data, new Map());
    keptFields.set(data, new Map());
    this.fill(data, model, rest, type);
    const kept: Plain = Object.create(null);
    for (const [key, item] of Object.entries(rest)) {
      if (declaresMember(model, key) && !shapesAtKey(shapes, key)) continue;
      if (reservesKey(model, key)) {
        data[key] ??= this.convert(
          shapesAtKey(shapes, key) ?? [],
          item,
          type?.getFields?.()[key]?.type,
        );
      } else {
        kept[key] = item;
      }
    }
    // Reading may choose another class of a union.
    for (const it of objectsAmong(shapes)) keptFields.get(data)?.set(it, kept);
    return data;
  }

  /** Moves each member's field from `rest` to its place on the wire. */
  private fill(data: Plain, model: ObjectModel, rest: Plain, type: InputType | undefined): void {
    const declared = type?.getFields?.();
    for (const { name, key, path, flattened, reads, type: own } of model.members) {
      const byKey = !path && (key in rest || (!(name in rest) && declared?.[key]));
      const field = byKey || reservesKey(model, name) ? (path ? name : key) : name;
      if (!path) this.fields.get(data)?.set(key, field);
      if (!reads || !(field in rest)) continue;
      const shapes = flattened ? [flattened.model] : shapesOf([own]);
      const value = this.convert(shapes, rest[field], declared?.[field]?.type);
      delete rest[field];
      if (!flattened) {
        place(data, path ?? [key], value);
      } else if (isPlain(value)) {
        Object.assign(data, value);
        for (const it of keptFields.get(value) ?? []) keptFields.get(data)?.set(...it);
      }
    }
  }

  /** An enum or a custom scalar arrives as it is in memory, so it is written, to be read with its checks. */
  private toWire(shapes: readonly TypeModel[], value: unknown): unknown {
    const isParsed = typeof value === 'object' || typeof value === 'bigint';
    // Reading takes a `Date` and bytes as they are, and a date's format might round it.
    const model = shapes.find((it) => it.kind === 'enum' || (isParsed && PARSED.test(it.kind)));
    if (!model) return value;
    try {
      return this.engine.writePlain(this.engine.program().rootOf(model), value);
    } catch (error) {
      if (error instanceof EncodeError) return value;
      throw error;
    }
  }
}

const PARSED = /^(custom|url|temporal|bigint)$/;

function place(data: Plain, path: readonly string[], value: unknown): void {
  const holder = path
    .slice(0, -1)
    .reduce((it, step) => (it[step] ??= Object.create(null)) as Plain, data);
  holder[path.at(-1) as string] = value;
}

/** The class that the tag names, or else the one that knows most of the fields. */
function classFor(shapes: readonly TypeModel[], value: Plain): ObjectModel | undefined {
  const models = objectsAmong(shapes);
  if (models.length < 2) return models[0];
  const tagged = models.filter(({ tag }) => tag?.values.includes(getKey(value, tag.key) as string));
  const known = (model: ObjectModel): number =>
    model.members.filter((it) => it.key in value || it.name in value).length;
  return (tagged.length ? tagged : models).reduce((best, it) =>
    known(it) > known(best) ? it : best,
  );
}
