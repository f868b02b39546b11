import type { Constructor } from '../declarations/type';
import type { JsonSchema } from './targets';

/** What another library's declarations say about a member. classwire's own say comes first. */
export interface MemberNotes {
  readonly description?: string;
  /** As it is on the wire or in memory. */
  readonly example?: unknown;
  /** Those that restrict nothing, such as `deprecated`. */
  readonly keywords: JsonSchema;
  /** Stands in for a type that takes any JSON. */
  readonly shape?: JsonSchema;
}

export interface ClassNotes {
  readonly name?: string;
  readonly keywords: JsonSchema;
  /** The parts of a form that arrive beside the members. */
  readonly files: Record<string, JsonSchema>;
}

export interface Notes {
  ofClass(type: Constructor): ClassNotes;
  ofMember(type: Constructor, name: string): MemberNotes;
  /** The schema of a class that classwire/compat reads and writes. */
  ofLent(type: Constructor, isRead: boolean): JsonSchema;
}
