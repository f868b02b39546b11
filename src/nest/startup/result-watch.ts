import type { ExecutionContext } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';
import { declaredMembers } from '../../model/members/declared-members';
import type { Settings } from '../../model/settings';
import { classOf, isMappedClass, isWrittenClass } from '../mapped';
import { whoHasSay } from '../responses/adapters';
import {
  type Declaration,
  type LegacyDeclarations,
  appliesTo,
  hides,
  listOf,
} from './legacy/declarations';
import { DROPPED, NOT_TRANSFORMED, onForeignMembers } from './legacy/on-mapped-classes';
import type { Endpoint } from './endpoints';
import { isOurInterceptor, isSerializer } from './enhancers';
import { logger, wordFinding } from './findings';
import { NO_SERIALIZER } from './outputs';

type Watch = (result: unknown, context: ExecutionContext) => void;

/** By the configuration of the application, then by controller and handler. */
const watches = new WeakMap<object, Map<unknown, Map<unknown, Watch>>>();

/** Shows a result to the watch on its route. Most applications have none. */
export function watchResult(
  application: object | undefined,
  context: ExecutionContext,
  result: unknown,
): void {
  if (!application) return;
  watches.get(application)?.get(context.getClass())?.get(context.getHandler())?.(result, context);
}

/** What a result may show of one class. */
interface Suspect {
  readonly isMapped: boolean;
  /** For a mapped class, the members that are always written. */
  readonly written?: readonly string[];
  readonly hiding: readonly Declaration[];
  readonly dropped: readonly Declaration[];
}

/**
 * Most handlers return a `Promise`, so the start-up check cannot tell which classes they send. Where
 * the application has a class that would show a hidden member or lose one, their results tell.
 */
export class ResultWatch {
  private readonly routes = new Map<unknown, Map<unknown, Watch>>();
  private readonly told = new Set<string>();
  private readonly known = new WeakMap<Constructor, Suspect>();
  private readonly suspects: readonly Suspect[];

  constructor(
    application: object,
    private readonly legacy: LegacyDeclarations,
    private readonly settings: Settings,
    private readonly strict: boolean,
  ) {
    this.suspects = legacy
      .classes()
      .map((it) => this.suspectOf(it))
      .filter((it) => it.hiding.length || it.dropped.length);
    if (this.suspects.length) watches.set(application, this.routes);
  }

  add({ controller, handler, interceptors, label, transport }: Endpoint): void {
    const isSerialized = interceptors.some(isSerializer);
    if (isSerialized && !this.suspects.some((it) => it.isMapped)) return;
    // Another interceptor, a hook of the adapter or a transport's serializer may yet take the member out.
    const mayRefuse = this.strict && transport === 'http' && interceptors.every(isOurInterceptor);
    cached(this.routes, controller, () => new Map()).set(handler, (result, context) => {
      for (const [text, isCertain] of this.faultsIn(result, isSerialized)) {
        if (mayRefuse && isCertain && whoHasSay(context.getArgByIndex(1)) === 'nobody') {
          throw new DefinitionError(wordFinding(text, [label]));
        }
        if (!this.told.has(text)) logger.error(wordFinding(text, [label]));
        this.told.add(text);
      }
    });
  }

  private suspectOf(type: Constructor): Suspect {
    const { legacy, settings } = this;
    return cached(this.known, type, () => {
      const hiding = legacy.of(type).filter((it) => hides(it) && appliesTo('writes', it));
      if (!isMappedClass(type, settings)) return { isMapped: false, hiding, dropped: [] };
      try {
        const written = declaredMembers(type, settings)
          .filter((it) => !it.omitted && !it.ignore?.serialize && !it.options?.views)
          .map((it) => it.name);
        const dropped = onForeignMembers({ legacy, settings }, type, 'writes');
        return { isMapped: true, written, hiding, dropped };
      } catch {
        // Writing it fails for the same reason, and says so.
        return { isMapped: true, written: [], hiding: [], dropped: [] };
      }
    });
  }

  private *faultsIn(
    result: unknown,
    isSerialized: boolean,
  ): Generator<[text: string, isCertain: boolean]> {
    /** For each object, whether a mapped instance holds it. */
    const seen = new Map([[result, false]]);
    for (const [value, isHeld] of seen) {
      if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
      const type = classOf(value);
      const suspect = type && this.suspectOf(type);
      // Inside a mapped instance, only a declared type or a converter writes an unmapped one.
      const isConverted = type && (isHeld || isWrittenClass(type, this.settings));
      if (!suspect?.isMapped && (isConverted || writesItself(value))) continue;
      const keys = suspect?.written ?? Object.keys(value);
      for (const key of keys) {
        const inner = fieldOf(value, key);
        if (typeof inner === 'object' && !seen.has(inner)) {
          seen.set(inner, isHeld || !!suspect?.isMapped);
        }
      }
      if (!type || !suspect || (isSerialized && !suspect.isMapped)) continue;
      const sent = suspect.hiding.filter((it) => this.isSent(it, type, value, keys));
      const fault = suspect.isMapped ? NOT_TRANSFORMED : NO_SERIALIZER;
      // `plainToInstance` may have applied groups, or the rule of a whole class, already.
      const isCertain = !isHeld && sent.some((it) => it.decorator === 'Exclude' && it.member);
      if (sent.length) yield [`${listOf(type, sent)}: ${fault}`, isCertain];
      const lost = suspect.dropped.filter((it) => fieldOf(value, it.member ?? '') !== undefined);
      if (lost.length) yield [`${listOf(type, lost)}: ${DROPPED}`, false];
    }
  }

  private isSent(
    it: Declaration,
    type: Constructor,
    value: object,
    keys: readonly string[],
  ): boolean {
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

/** Not through a getter, which would then run twice. */
function fieldOf(value: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(value, key)?.value;
}

/** It has a `toJSON`, or is a stream or a file. */
function writesItself(value: object): boolean {
  return ['toJSON', 'pipe', 'getStream'].some((it) => typeof Reflect.get(value, it) === 'function');
}
