import type { Issue } from '../errors/issue';
import type { SerializerSettings } from '../model/settings';
import type { UntypedRequest } from './routes/route-type';

/** A rule that an instance breaks. class-validator's `ValidationError` has this shape. */
export interface Violation {
  /** The member's name in the class, or an index. Without it, the fault is the whole instance's. */
  readonly property?: string;
  /** A message for each broken rule, by the rule's name. */
  readonly constraints?: Readonly<Record<string, string>>;
  /** The violations inside the member's value. */
  readonly children?: readonly Violation[];
}

/** The serializer's settings, and what is Nest's alone. */
export interface ClasswireOptions extends SerializerSettings {
  /** What the module's start-up check finds stops the start. Without it, each finding is logged. */
  strict?: boolean;
  /** Makes what is thrown for bad input, in place of the `BadRequestException`. */
  exceptionFactory?: (issues: readonly Issue[]) => unknown;
  /** Checks each outermost instance that was read. A violation makes the request bad input. */
  validate?: (
    instance: object,
  ) => readonly Violation[] | void | Promise<readonly Violation[] | void>;
  /**
   * With this, a response whose declared members are missing, null or the wrong scalar is still sent,
   * and this is told. An undeclared member is never sent. `request` may be declared as your adapter's.
   */
  onResponseIssues?(
    issues: readonly Issue[],
    request: {
      readonly method: string;
      readonly url: string;
      readonly headers: UntypedRequest['headers'];
    },
  ): unknown;
}
