import type { ExecutionContext } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import { declaredMembers, type DeclaredMember } from '../../model/members/declared-members';
import type { Settings } from '../../model/settings';
import { classOf, isMappedClass } from '../mapped';
import type { LegacyDeclarations, Declaration } from './legacy/declarations';
import { appliesTo, hides, listOf } from './legacy/declarations';
import type { Endpoint } from './endpoints';
import { enforcesBothKinds, isOurInterceptor, isSerializer } from './enhancers';
import { logger, wordFinding } from './findings';
import { NO_SERIALIZER } from './outputs';

type Watch = (result: unknown) => void;

/** By the configuration of the application, then by controller and handler. */
const watches = new WeakMap<object, Map<unknown, Map<unknown, Watch>>>();

/** Shows a result to the watch on its route. Most applications have none. */
export function watchResult(
  application: object | undefined,
  context: ExecutionContext,
  result: unknown,
): void {
  if (application)
    watches.get(application)?.get(context.getClass())?.get(context.getHandler())?.(result);
}

/**
 * Most handlers return a `Promise`, so the start-up check cannot tell which classes they send. Where
 * the application has a class whose `@Exclude` would have no effect, their results tell.
 */
export class ResultWatch {
  private readonly routes = new Map<unknown, Map<unknown, Watch>>();
  private readonly told = new Set<string>();
  private readonly membersByClass = new WeakMap<Constructor, DeclaredMember[]>();
  private readonly suspects: Constructor[];
  private readonly hasMappedSuspects: boolean;

  constructor(
    application: object,
    private readonly legacy: LegacyDeclarations,
    private readonly settings: Settings,
    private readonly strict: boolean,
  ) {
    this.suspects = legacy.selective().filter((it) => this.hiding(it).length);
    this.hasMappedSuspects = this.suspects.some((it) => isMappedClass(it, settings));
    if (this.suspects.length) watches.set(application, this.routes);
  }

  add({ controller, handler, interceptors, label }: Endpoint): void {
    const isSerialized = interceptors.some(isSerializer);
    if (interceptors.some(enforcesBothKinds) || (isSerialized && !this.hasMappedSuspects)) return;
    // Another interceptor may yet take the member out.
    const refuses = this.strict && interceptors.every(isOurInterceptor);
    cached(this.routes, controller, () => new Map()).set(handler, (result) => {
      for (const text of this.leaksIn(result, isSerialized)) {
        if (refuses) throw new DefinitionError(wordFinding(text, [label]));
        if (!this.told.has(text)) logger.error(wordFinding(text, [label]));
        this.told.add(text);
      }
    });
  }

  private hiding(type: Constructor): Declaration[] {
    return this.legacy.of(type).filter((it) => hides(it) && appliesTo('writes', it));
  }

  private *leaksIn(result: unknown, isSerialized: boolean): Generator<string> {
    const seen = new Set([result]);
    for (const value of seen) {
      if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
      const type = classOf(value);
      const isMapped = isMappedClass(type, this.settings);
      if (!isMapped && ('toJSON' in value || 'pipe' in value || 'getStream' in value)) continue;
      const keys = isMapped ? this.writtenMembers(type) : Object.keys(value);
      for (const key of keys) {
        // Not through a getter, which would then run twice.
        const inner: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
        if (typeof inner === 'object') seen.add(inner);
      }
      if (!type || (isSerialized && !isMapped)) continue;
      const sent = this.hiding(type).filter((it) => this.isSent(it, type, value, keys));
      if (!sent.length) continue;
      yield `${listOf(type, sent)}: ${isMapped ? MAPPED : NO_SERIALIZER}`;
    }
  }

  private writtenMembers(type: Constructor): string[] {
    return cached(this.membersByClass, type, () => declaredMembers(type, this.settings))
      .filter((it) => !it.omitted && !it.ignore?.serialize && !it.options?.views)
      .map((it) => it.name);
  }

  private isSent(it: Declaration, type: Constructor, value: object, keys: string[]): boolean {
    const isExposed = (key: string): boolean =>
      this.legacy
        .of(type)
        .some(({ member, decorator }) => member === key && decorator === 'Expose');
    return keys.some(
      (key) =>
        (it.member === undefined ? !isExposed(key) : it.member === key) &&
        Reflect.get(value, key) !== undefined,
    );
  }
}

const MAPPED =
  "class-transformer has no effect on a mapped class. Use @JsonIgnore, or @JsonProperty's views";
