import { peekMember } from '../../codecs/objects/members/read-members';
import { DefinitionError, RuleError } from '../../errors/errors';
import { type Issue, type Segment, createIssue } from '../../errors/issue';
import { partsOf } from '../../errors/verdicts';
import { cached } from '../../model/cached';
import { envelopePath, membersNamed, wirePath } from '../../model/members/wire-path';
import type { Settings } from '../../model/settings';
import { childrenOf, classesOf, layersOf } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { type Plain, builtinTag, describe, getKey, isPlain } from '../../model/values';
import { isMappedInstance } from '../mapped';
import type { ClasswireOptions, Violation } from '../options';

type Hook = NonNullable<ClasswireOptions['validate']>;

/** A place on the wire, with every type that may stand there. */
interface Place {
  readonly segments: readonly Segment[];
  readonly types: readonly TypeModel[];
  /** What stands there in memory. Its class tells which of the types it is. */
  readonly value: unknown;
}

/** Runs the `validate` hook on the outermost instances in a value that was read as `model`. */
export async function findViolations(
  validate: Hook,
  value: unknown,
  model: TypeModel,
  settings: Settings,
): Promise<Issue[]> {
  const issues: Issue[] = [];
  for (const [instance, place] of instancesIn(
    value,
    { segments: [], types: [model], value },
    settings,
  )) {
    for (const issue of await issuesOf(validate, instance, place)) {
      if (issues.push(issue) >= settings.maxIssues) return issues;
    }
  }
  return issues;
}

async function issuesOf(validate: Hook, instance: object, place: Place): Promise<Iterable<Issue>> {
  let result: unknown;
  try {
    result = await validate(instance);
  } catch (thrown) {
    const parts = partsOf(thrown);
    if (parts.every((it) => it instanceof RuleError)) return parts.map((it) => ofRule(it, place));
    // class-validator's `validateOrReject` throws its list.
    if (!Array.isArray(thrown)) throw thrown;
    result = thrown;
  }
  if (result === undefined) return [];
  if (Array.isArray(result) && result.every(isViolation)) return toIssues(result, place);
  throw new DefinitionError(
    `The validate hook must return nothing or a list of { property, constraints, children }, got ${describe(result)}`,
  );
}

function ofRule({ message, member, rule, params }: RuleError, place: Place): Issue {
  const { segments } = member === undefined ? place : enter(place, member);
  return createIssue(segments, 'constraint', message, { rule, params });
}

function isViolation(value: Violation | undefined): boolean {
  return Boolean(value?.constraints ?? value?.children);
}

function* instancesIn(
  value: unknown,
  place: Place,
  settings: Settings,
): Generator<[object, Place]> {
  if (typeof value !== 'object' || value === null) return;
  if (isMappedInstance(value, settings)) return yield [value, place];
  for (const [key, item] of entriesOf(value)) {
    if (typeof item === 'object') yield* instancesIn(item, enter(place, String(key)), settings);
  }
}

function entriesOf(value: object): Iterable<[unknown, unknown]> {
  if (isPlain(value)) return Object.entries(value);
  if (builtinTag(value) === 'Map') return value as Map<unknown, unknown>;
  return /^(Array|Set)$/.test(builtinTag(value)) ? [...(value as unknown[])].entries() : [];
}

function* toIssues(violations: readonly Violation[], outer: Place): Generator<Issue> {
  for (const { property, constraints = {}, children = [] } of violations) {
    const place = property === undefined ? outer : enter(outer, String(property));
    for (const [rule, message] of Object.entries(constraints)) {
      yield createIssue(place.segments, 'constraint', message, { rule });
    }
    yield* toIssues(children, place);
  }
}

/** The path on the wire of what these names lead to in memory. */
export function wirePathTo(
  model: TypeModel,
  value: unknown,
  names: readonly string[],
): readonly Segment[] {
  return names.reduce(enter, { segments: [], types: [model], value }).segments;
}

/** One step down, by a member's name in memory, an index or a key. */
function enter({ segments, types, value }: Place, name: string): Place {
  const shapes = types
    .flatMap((it) => layersOf(it))
    .flatMap((it): TypeModel[] =>
      it.kind === 'family' ? classesOf(it) : it.kind === 'set' ? [it.list] : [it],
    );
  const members = membersNamed(shapes, name, value);
  if (members.length) {
    return {
      segments: [
        ...segments,
        ...envelopePath(
          types.flatMap((it) => layersOf(it)),
          members[0],
        ),
        ...wirePath(members[0]),
      ],
      types: members.map((it) => it.type),
      value: value && peekMember(members[0], value),
    };
  }
  const containers = shapes.filter((it) => /^(array|tuple|record|map)$/.test(it.kind));
  const isIndex = /^\d+$/.test(name) && containers.some((it) => /array|tuple/.test(it.kind));
  return {
    segments: [...segments, isIndex ? Number(name) : name],
    types: containers.flatMap(childrenOf),
    value: itemOf(value, name),
  };
}

/** The items of each map and set by the text of their keys, so that many issues take one pass. */
const indexes = new WeakMap<object, Map<string, unknown>>();

function itemOf(container: unknown, name: string): unknown {
  if (Array.isArray(container) || isPlain(container)) return getKey(container as Plain, name);
  if (typeof container !== 'object' || !container) return undefined;
  const index = (): Map<string, unknown> =>
    new Map([...entriesOf(container)].map(([key, item]) => [String(key), item]));
  return cached(indexes, container, index).get(name);
}
