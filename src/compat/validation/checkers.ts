import { canGenerate } from '../../codegen/evaluate';
import { ifAllowed } from '../../codegen/if-allowed';
import { cached } from '../../model/cached';
import { areSame } from '../transform/metadata';
import { generatedCheck } from './check-generated';
import { loopCheck } from './check-loop';
import type { Declaration, Library } from './library';
import { type Plan, type Policy, planOf } from './plan';
import type { Check } from './run';

/** A list in the library's storage, which decorators applied later add to. */
interface Watch {
  readonly read: () => readonly unknown[] | undefined;
  readonly seen: readonly unknown[];
}

interface Compiled {
  readonly check: Check;
  readonly watches: readonly Watch[];
}

/** The compiled checks of one library under one policy. */
export class Checkers {
  private readonly compiled = new WeakMap<object, Compiled>();

  private constructor(
    private readonly library: Library,
    private readonly policy: Policy,
    private readonly generates: boolean,
  ) {}

  /** By copy of the library: an application may have a pipe for each parameter, and they share their plans. */
  private static readonly shared = new WeakMap<object, Map<unknown, Checkers>>();

  static of(library: Library, policy: Policy, codegen: boolean): Checkers {
    const generates = codegen && canGenerate();
    const key = keyOf(policy, generates);
    return cached(
      cached(Checkers.shared, library.ValidationError, () => new Map()),
      key,
      () => new Checkers(library, { ...policy, groups: policy.groups?.slice() }, generates),
    );
  }

  /** The check for objects with this `constructor`, by the declarations as they are now. */
  for(type: unknown): Check {
    // Input can put anything under that key.
    if (typeof type !== 'function') return loopCheck(this.planFor(this.declarationsOf(type)));
    const known = this.compiled.get(type);
    if (known?.watches.every(isUnchanged)) return known.check;
    const declarations = this.declarationsOf(type);
    const plan = this.planFor(declarations);
    const check =
      (this.generates && ifAllowed(() => generatedCheck(plan, type.name))) || loopCheck(plan);
    this.compiled.set(type, { check, watches: this.watchesOf(type, declarations) });
    return check;
  }

  private planFor(declarations: Declaration[]): Plan {
    return planOf(this.library, declarations, this.policy);
  }

  private declarationsOf(type: unknown): Declaration[] {
    const { always, strictGroups, groups } = this.policy;
    const { storage } = this.library;
    return storage.getTargetValidationMetadatas(type, undefined, always, strictGroups, groups);
  }

  private watchesOf(
    type: { name: string; prototype?: object },
    declarations: Declaration[],
  ): Watch[] {
    const { storage } = this.library;
    const owners = new Set<unknown>([type, ...declarations.map((it) => it.target)]);
    for (let it = type.prototype; it; it = Object.getPrototypeOf(it)) owners.add(it.constructor);
    // A class can get its `@ValidatorConstraint` after a member has named it.
    const validators = new Set(declarations.map((it) => it.constraintCls).filter(Boolean));
    return [
      () => [type.name],
      ...[...owners].map((owner) => () => storage.validationMetadatas.get(owner)),
      ...[...validators].map((it) => () => storage.getTargetValidatorConstraints(it)),
    ].map((read) => ({ read, seen: [...(read() ?? [])] }));
  }
}

/** A number in the usual case, which saves building a text for each request. */
function keyOf(policy: Policy, generates: boolean): number | string {
  let bits = Number(generates);
  for (const name in policy) {
    const value = policy[name as keyof Policy];
    bits = bits * 4 + (value === 'strip' ? 2 : value === 'refuse' ? 3 : Number(value === true));
  }
  return policy.groups ? JSON.stringify([bits, policy.groups]) : bits;
}

function isUnchanged({ read, seen }: Watch): boolean {
  const now = read();
  if (!now) return seen.length === 0;
  return areSame(now, seen);
}
