import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { type Observable, from, map } from 'rxjs';
import { cached } from '../../model/cached';
import type { Plain } from '../../model/values';
import { isDecoratedClass } from '../mapped';
import { ARRANGE, VIEWS } from '../marks';
import { RESPONSE_TYPE } from '../routes/route-type';
import type { Setup } from '../setup';
import { type Enhancer, codeOf, isSerializer } from '../startup/enhancers';
import { wrap } from '../wrappings';
import type { Delivery, Place } from './delivery';

// No interceptor gets a result whose keys are not those of the wire, whatever its place. Nest has no
// hook between two interceptors, nor a way to list those of a call, so we wrap the method that runs
// them. A chain without one of ours passes untouched. The keys hold for all copies of the package.

/** On a context: the interceptors that leave their writing to the arranged chain. */
const CHAIN = Symbol.for('classwire.nest.chain');

const DELIVERY = Symbol();
const SERIALIZER = Symbol();

type Chain = readonly NestInterceptor[];
type Context = ExecutionContext & { [CHAIN]?: Chain; [DELIVERY]?: Delivery; [SERIALIZER]?: object };
type Arrange = (chain: Chain, writer: NestInterceptor) => Chain;
type Convert = (delivery: Delivery, result: unknown, context: ExecutionContext) => unknown;

function isOwn(it: NestInterceptor): boolean {
  return ARRANGE in it.intercept;
}

export function isArranged(context: ExecutionContext, own: NestInterceptor): boolean {
  return !!(context as Context)[CHAIN]?.includes(own);
}

/** That of an arranged chain, if the call has one. */
export function deliveryOf(context: ExecutionContext): Delivery | undefined {
  return (context as Context)[DELIVERY];
}

const isDeclaredType = (it: object): boolean => RESPONSE_TYPE in it.constructor;

function arranged(chain: Chain): Chain {
  const ours = chain.filter(isOwn).reverse();
  if (!ours.length) return chain;
  // The one nearest the handler has the options. That of `@JsonResponse` only if it is alone.
  const subclasses = chain.filter((it) => ARRANGE in it && !isOwn(it)).reverse();
  const writer = [...ours, ...subclasses].find((it) => !isDeclaredType(it)) ?? ours[0];
  return (Reflect.get(writer, ARRANGE) as Arrange)(chain, writer);
}

const chains = new WeakMap<Chain, Chain>();

export function watchChains(): void {
  wrap(
    InterceptorsConsumer.prototype,
    'intercept',
    'keep hidden members from other interceptors',
    (stock) =>
      function (this: InterceptorsConsumer, chain, args, instance, handler, next, type) {
        const own = cached(chains, chain, () => arranged(chain)) as NestInterceptor[];
        return stock.call(this, own, args, instance, handler, next, type);
      },
  );
}

// By their methods, so that subclasses count and neither package has to be installed.
const has = (it: object, name: string): boolean => typeof (it as Plain)[name] === 'function';
const isStockSerializer = (it: object): boolean =>
  has(it, 'transformToPlain') && has(it, 'serialize');
const isCache = (it: object): boolean => has(it, 'trackBy') && has(it, 'isRequestCacheable');
const usesTransformer = (it: object): boolean =>
  isStockSerializer(it) || isSerializer(it as Enhancer);

function optionsOf(serializer: object, context: ExecutionContext): Plain {
  const { getContextOptions, defaultOptions } = serializer as {
    getContextOptions?: (context: ExecutionContext) => Plain | undefined;
    defaultOptions?: Plain;
  };
  return { ...defaultOptions, ...getContextOptions?.call(serializer, context) };
}

/** Those that the call's `ClassSerializerInterceptor` would give class-transformer, if it has one. */
export function serializeOptionsOf(context: ExecutionContext): Plain | undefined {
  const serializer = (context as Context)[SERIALIZER];
  return serializer && optionsOf(serializer, context);
}

/** `@SerializeOptions({ type })` asks class-transformer to pick the members, for a class of its own. */
function picksMembers(serializer: object, context: ExecutionContext): boolean {
  const { type } = optionsOf(serializer, context);
  return !!type && !isDecoratedClass(type);
}

/** The chain with a conversion on both sides of each foreign interceptor, and one at its end. */
export function arrange(
  chain: Chain,
  writer: NestInterceptor,
  start: (context: ExecutionContext) => Delivery | undefined,
): Chain {
  const ours = chain.filter(isOwn);
  const isTyped = chain.some(isDeclaredType);
  const writesAt = isTyped ? chain.length : chain.lastIndexOf(writer);
  // What an interceptor has added is written by the nearest of ours around it.
  const setupInside = (at: number): Setup | undefined => {
    const adder = chain.findIndex((it, index) => index > at && !isOwn(it));
    const around = chain
      .slice(0, Math.max(adder, 0))
      .filter((it) => isOwn(it) && !isDeclaredType(it));
    return around.length ? Reflect.get(around[around.length - 1], 'setup') : undefined;
  };
  const last = setupInside(-1);
  const [first, ...rest] = chain.map((it, at) => {
    if (isOwn(it)) return it;
    const place: Place = {
      isFirst: chain.slice(at + 1).every(isOwn),
      keepsClasses: chain.slice(0, at + 1).some(usesTransformer),
      clones: codeOf(it as unknown as Enhancer).includes('structuredClone'),
      setup: setupInside(at),
    };
    return between(it, ...conversionsFor(it, place, at > writesAt));
  });
  const serializer = chain.filter(isStockSerializer).at(-1);
  // Those further out get plain data, so their groups never showed anything.
  const nearest = chain.filter(usesTransformer).at(-1) ?? {};
  const outermost: NestInterceptor = {
    intercept(context: Context, next) {
      context[CHAIN] = ours;
      context[SERIALIZER] = serializer;
      const delivery = (context[DELIVERY] = start(context));
      delivery?.offerViews(Reflect.get(nearest, VIEWS)?.call(nearest, context));
      const results = first.intercept(context, next);
      return delivery
        ? mapped(results, (it) => delivery.finish(it, ours.length === chain.length, true, last))
        : results;
    },
  };
  return [outermost, ...rest];
}

/** What the interceptor is given, and how its own result is taken. */
function conversionsFor(it: object, place: Place, isInner: boolean): [Convert, Convert] {
  if (isCache(it)) {
    return [(own, result) => own.forCache(result, place), (own, result) => own.fromCache(result)];
  }
  const [give, take]: Convert[] = isInner
    ? [(own, result) => own.asStandIns(result, place), (own, result) => own.fromStandIns(result)]
    : [(own, result) => own.asData(result, place), (_, result) => result];
  if (!usesTransformer(it)) return [give, take];
  return [
    (own, result, context) =>
      isStockSerializer(it) && !picksMembers(it, context)
        ? own.forSerializer(result, place)
        : own.withSafeNumbers(give(own, result, context)),
    (own, result, context) => take(own, own.fromSerializer(result), context),
  ];
}

function between(interceptor: NestInterceptor, give: Convert, take: Convert): NestInterceptor {
  return {
    intercept(context: Context, next) {
      const delivery = context[DELIVERY];
      if (!delivery) return interceptor.intercept(context, next);
      const inner: CallHandler = {
        handle: () => next.handle().pipe(map((it) => give(delivery, it, context))),
      };
      return mapped(interceptor.intercept(context, inner), (it) => take(delivery, it, context));
    },
  };
}

/** Nest takes from an interceptor whatever rxjs can subscribe to, or a promise of that. */
function mapped(
  results: ReturnType<NestInterceptor['intercept']>,
  convert: (result: unknown) => unknown,
): Observable<unknown> | Promise<Observable<unknown>> {
  const pipe = (it: Observable<unknown>): Observable<unknown> => from(it).pipe(map(convert));
  return 'then' in results ? results.then(pipe) : pipe(results);
}
