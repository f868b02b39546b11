import { needsConverter } from '../../codecs/foreign/native-values';
import { unfilledSlot } from '../../codecs/wrappers/any';
import { nameOf } from '../../declarations/class-options';
import type { Descriptor } from '../../declarations/descriptor';
import { PickOf } from '../../declarations/mapped-classes';
import { isClass, lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { sampleOf } from '../../model/classes/sample';
import { type DeclaredMember, declaredMembers } from '../../model/members/declared-members';
import { childrenOf } from '../../model/traits';
import type { MemberModel, ObjectModel, TypeModel } from '../../model/type-model';
import type { CallOptions } from '../../serializer/call-options';
import type { Engine } from '../../serializer/engine';
import { isMappedClass } from '../mapped';
import type { RouteType } from '../routes/route-type';

export type Direction = 'reads' | 'writes';

export interface Compiled {
  /** One for each view that compiles. */
  readonly models: readonly TypeModel[];
  /** Each names its class and member, and the fix. */
  readonly faults: readonly string[];
}

/** Resolves a type as its first request would, in each view that the route can have. */
export function compile(engine: Engine, declared: RouteType, direction: Direction): Compiled {
  const { type, view, views } = declared;
  const models: TypeModel[] = [];
  const faults = new Set<string>();
  const attempt = (call?: CallOptions): void => {
    const fault = faultOf(() => {
      const root = engine.root(type, call);
      models.push(root.model);
      // Generating the code would take most of the check's time, and find just these two faults.
      for (const it of typesIn(root.model, direction)) {
        if (it.kind === 'textless') needsConverter(it);
        if (it.kind === 'any' && direction === 'reads') unfilledSlot();
      }
    });
    if (fault) for (const it of [fault, ...memberFaults(engine, type, call)]) faults.add(it);
  };
  if (typeof view === 'function' || typeof views === 'function') {
    attempt();
    // The list grows where a view leads to further classes.
    const tried = new Set<string>();
    for (const model of models) {
      for (const name of viewsIn(model, engine, direction)) {
        if (!tried.has(name) && tried.add(name)) attempt({ view: name });
      }
    }
  } else {
    attempt(views ? { views } : { view });
  }
  if (direction === 'reads') {
    for (const it of models.flatMap((model) => objectsIn(model, direction))) {
      const fault = takesArguments(it) && faultOf(() => sampleOf(it.class as Constructor));
      if (fault) faults.add(fault);
    }
  }
  return { models, faults: [...faults] };
}

type Follows = (holder: ObjectModel, member: MemberModel) => boolean;

export function objectsIn(root: TypeModel, direction: Direction, follows?: Follows): ObjectModel[] {
  return typesIn(root, direction, follows).filter((it) => it.kind === 'object');
}

/** The types in a type, by way of the members that are read or written and that `follows` allows. */
export function typesIn(
  root: TypeModel,
  direction: Direction,
  follows: Follows = () => true,
): TypeModel[] {
  const seen = new Set([root]);
  for (const type of seen) {
    const children =
      type.kind === 'object'
        ? type.members
            .concat(type.extra ?? [])
            .filter((it) => it[direction] && follows(type, it))
            .map((it) => it.type)
        : childrenOf(type);
    for (const child of children) seen.add(child);
  }
  return [...seen];
}

function faultOf(task: () => unknown): string | undefined {
  try {
    task();
    return undefined;
  } catch (error) {
    return (error as Error | undefined)?.message ?? String(error);
  }
}

/** A constructor may have side effects, so it is tried only where it is likely to fail. */
function takesArguments({ class: type, constructs, creator }: ObjectModel): boolean {
  return !!type && constructs && !creator && lineage(type).some((it) => it.length > 0);
}

function viewsIn(root: TypeModel, { settings }: Engine, direction: Direction): string[] {
  return objectsIn(root, direction)
    .flatMap((it) => (it.class ? declaredMembers(it.class, settings) : []))
    .flatMap((it) => Object.values(it.options?.views ?? []).flat());
}

/** Resolving stops at its first fault. The others show when each member is resolved alone. */
function memberFaults(engine: Engine, root: unknown, call?: CallOptions): string[] {
  const faults: string[] = [];
  const types = new Set([root]);
  for (const type of types) {
    // What fails here again is the fault that is already known.
    faultOf(() => {
      if (!isMappedClass(type, engine.settings)) return partsOf(type).map((it) => types.add(it));
      for (const member of declaredMembers(type, engine.settings)) {
        const alone = PickOf(type, [member.name as never]);
        Object.defineProperty(alone, 'name', { value: nameOf(type) });
        const fault = faultOf(() => engine.root(alone, call));
        if (fault?.startsWith(`${nameOf(type)}.${member.name}: `) && standsAlone(member)) {
          faults.push(fault);
        } else if (fault) {
          types.add(member.options?.type ?? member.emitted?.value);
        }
      }
    });
  }
  return faults;
}

/** Whether the member needs nothing of its class, such as a sibling that holds its tag. */
function standsAlone({ options }: DeclaredMember): boolean {
  return options?.tagFrom === undefined;
}

/** The types that a list, an arrow function or one of `t` is made of. */
function partsOf(type: unknown): readonly unknown[] {
  if (Array.isArray(type)) return type;
  if (typeof type === 'function') return isClass(type) ? [] : [type()];
  const descriptor = type as Partial<Descriptor> | undefined;
  // The other arguments of `t.custom` and its kin are the user's functions, which must not run.
  return descriptor?.args?.filter((it) => typeof it !== 'function' || isClass(it)) ?? [];
}
