import type { Constructor } from '../../declarations/type';
import type { Direction, Storage } from './metadata';
import { type Options, type Selection, selectionOf, selectsAlike } from './options';
import { Plan } from './plan';

/** Groups may come from a request, so only this many selections keep their plans. */
const KEPT_SELECTIONS = 64;

/** The plans of all classes, for one direction and selection. */
export class Plans {
  readonly #byType = new WeakMap<object, Plan>();

  constructor(
    private readonly storage: Storage,
    private readonly direction: Direction,
    readonly selection: Selection,
  ) {}

  /** `call` numbers the call that asks. */
  of(type: Constructor | undefined, call: number): Plan {
    const key = type ?? this;
    let plan = this.#byType.get(key);
    if (plan?.checkedIn === call) return plan;
    if (!plan?.isCurrent()) {
      plan = new Plan(this.storage, this.direction, this.selection, type);
      // An own key named `constructor` may hold anything.
      if (Object(key) === key) this.#byType.set(key, plan);
    }
    plan.checkedIn = call;
    return plan;
  }
}

/** Finds the plans for a call's options. */
export function planner(storage: Storage, direction: Direction): (options: Options) => Plans {
  const known: Plans[] = [];
  return (options) => {
    for (const plans of known) if (selectsAlike(plans.selection, options)) return plans;
    if (known.length >= KEPT_SELECTIONS) known.shift();
    known.push(new Plans(storage, direction, selectionOf(options)));
    return known[known.length - 1];
  };
}
