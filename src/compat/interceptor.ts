import {
  type CallHandler,
  type ClassSerializerContextOptions,
  type ExecutionContext,
  Inject,
  Optional,
  type PlainLiteralObject,
  ClassSerializerInterceptor as StockInterceptor,
} from '@nestjs/common';
import { Observable, map } from 'rxjs';
import { VIEWS } from '../nest/marks';
import type { ClasswireOptions } from '../nest/options';
import { OPTIONS } from '../nest/setup';
import { ENFORCES_BOTH_KINDS } from '../nest/startup/both-kinds';
import { admitLegacyClasses } from './transform/nested-legacy';
import { type Server, Serving } from './transform/serving';
import { writingFor, writingOf } from './transform/used-copy';

type Results = Observable<unknown>;

/** The methods in which a subclass can choose the groups. */
const CHOOSERS = ['intercept', 'serialize', 'transformToPlain', 'getContextOptions'] as const;

// The overrides are kept out of the declarations, so that the class has the signatures of the
// installed Nest: `intercept` is async from version 12 on.

/**
 * Nest's `ClassSerializerInterceptor`, with the same options and the same answers. It compiles the
 * rules of each class once, and writes mapped classes too.
 *
 * @example
 * ```ts
 * app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
 * ```
 */
export class ClassSerializerInterceptor extends StockInterceptor {
  /** @internal */
  declare private readonly classwireOptions?: ClasswireOptions;

  /** @internal */
  override intercept(context: ExecutionContext, next: CallHandler): Results {
    const serving = new Serving(this.classwireServer(), context);
    const handler = { handle: () => servedBy(serving, next.handle()) };
    const results = super.intercept(context, handler) as Results | Promise<Results>;
    const finished = (it: Results): Results => it.pipe(map((result) => serving.finish(result)));
    return (results instanceof Promise ? results.then(finished) : finished(results)) as Results;
  }

  /** @internal */
  override transformToPlain(
    value: unknown,
    options: ClassSerializerContextOptions,
  ): PlainLiteralObject {
    if (!value) return value as PlainLiteralObject;
    const writing = writingFor(this.defaultOptions?.transformerPackage);
    const serving = Serving.current ?? new Serving(this.classwireServer());
    return serving.toPlain(writing, value, options) as PlainLiteralObject;
  }

  /**
   * Mapped instances may be written before `serialize` is called, and be cached. So the groups are
   * their views only where no override can have chosen others.
   *
   * @internal
   */
  [VIEWS](context: ExecutionContext): readonly string[] | undefined {
    if (CHOOSERS.some((it) => this[it] !== prototype[it])) return undefined;
    const { groups } = { ...this.defaultOptions, ...this.getContextOptions(context) };
    return Array.isArray(groups) ? groups.filter((it) => typeof it === 'string') : undefined;
  }

  /** @internal */
  private classwireServer(): Server {
    return {
      moduleOptions: this.classwireOptions,
      optionsFor: (context) => ({ ...this.defaultOptions, ...this.getContextOptions(context) }),
      viewsFor: (context) => this[VIEWS](context),
    };
  }
}

/** Nest tells `serialize` nothing of the call, so each result is passed on within its serving. */
function servedBy(serving: Serving, results: Results): Results {
  return new Observable((subscriber) =>
    results.subscribe({
      next: (result) => serving.during(() => subscriber.next(result)),
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}

const { prototype } = ClassSerializerInterceptor;
Object.defineProperty(prototype, ENFORCES_BOTH_KINDS, { value: true });
// A property, since a subclass calls the constructor with Nest's arguments.
Inject(OPTIONS)(prototype, 'classwireOptions');
Optional()(prototype, 'classwireOptions');

admitLegacyClasses((instance, type) => Serving.writeNested(writingOf(type), instance));
