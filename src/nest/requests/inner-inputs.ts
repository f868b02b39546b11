import type { Issue, Segment } from '../../errors/issue';
import { cached } from '../../model/cached';
import { type Plain, isObject } from '../../model/values';
import type { Engine } from '../../serializer/engine';
import { isMappedClass } from '../mapped';
import { type InputType, classOfInput, named } from './graphql';
import { declaresMember, objectsAmong, reservesKey, shapesOf } from './places';
import type { Outcome } from './read-argument';
import { wasRead } from './readings';

// A field that only GraphQL declares may hold an input of a mapped class, which no model leads to.
// The schema does, so such inputs are read first, from the inside out.

function readsField(engine: Engine, type: unknown, field: string): boolean {
  return (
    isMappedClass(type, engine.settings) &&
    objectsAmong(shapesOf([engine.root(type).model])).some(
      (it) => declaresMember(it, field) || reservesKey(it, field),
    )
  );
}

function search(engine: Engine, root: InputType, rootClass: unknown): boolean {
  const classes = new Map([[root, rootClass]]);
  for (const [input, holder] of classes) {
    for (const [name, field] of Object.entries(input.getFields?.() ?? {})) {
      const inner = named(field?.type);
      if (!inner?.getFields) continue;
      const type = classOfInput(inner);
      if (isMappedClass(type, engine.settings) && !readsField(engine, holder, name)) return true;
      if (!classes.has(inner)) classes.set(inner, type);
    }
  }
  return false;
}

const verdicts = new WeakMap<InputType, boolean>();

/** Most arguments have none, and are spared the walk. */
export function hasInnerInputs(engine: Engine, input: InputType, type: unknown): boolean {
  const root = named(input) as InputType;
  return cached(verdicts, input, () => search(engine, root, classOfInput(root) ?? type));
}

type Read = (value: Plain, type: unknown, input: InputType) => Outcome | Promise<Outcome>;

/** A copy of the argument with those inputs as instances, or their issues. */
export async function readInnerInputs(
  engine: Engine,
  read: Read,
  argument: { readonly value: unknown; readonly input: InputType; readonly type: unknown },
): Promise<Outcome> {
  const issues: Issue[] = [];
  async function visit(
    value: unknown,
    input: InputType | undefined,
    at: Segment[],
    isDue: boolean,
  ): Promise<unknown> {
    if (!input?.getFields || issues.length >= engine.settings.maxIssues) return value;
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (const [index, it] of value.entries()) {
        items.push(await visit(it, input, [...at, index], isDue));
      }
      return items;
    }
    // An earlier `ValidationPipe` may have made an instance of it.
    if (!isObject(value) || wasRead(value)) return value;
    const type = classOfInput(input) ?? (at.length ? undefined : argument.type);
    const [copy, fields, known] = [Object.create(null) as Plain, input.getFields(), issues.length];
    for (const [name, item] of Object.entries(value)) {
      if (item === undefined) continue;
      copy[name] = await visit(
        item,
        named(fields[name]?.type),
        [...at, name],
        !readsField(engine, type, name),
      );
    }
    if (!isDue || issues.length > known || !isMappedClass(type, engine.settings)) {
      return Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
    }
    const outcome = await read(copy, type, input);
    if (!outcome.issues) return outcome.value;
    issues.push(
      ...outcome.issues.map((it) => ({
        ...it,
        cause: it.cause,
        segments: [...at, ...it.segments],
      })),
    );
    return copy;
  }
  const value = await visit(argument.value, named(argument.input), [], false);
  return issues.length ? { issues } : { value };
}
