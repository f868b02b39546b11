import type { ExecutionContext } from '@nestjs/common';
import { originOf } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { classOf, isDecoratedClass, isDecoratedInstance } from '../../nest/mapped';
import type { ClasswireOptions } from '../../nest/options';
import { deliveryOf, serializeOptionsOf } from '../../nest/responses/chain';
import { Delivery, deliveringFor } from '../../nest/responses/delivery';
import { ClasswireInterceptor } from '../../nest/responses/interceptor';
import { isWritten } from '../../nest/responses/seals';
import { setupOf } from '../../nest/setup';
import { refusingMapped } from './stock-watch';
import type { MappedReader, MappedWriter, Transformer } from './transformer';
import type { LegacyWriting, StockWriting } from './used-copy';

export interface SerializeOptions {
  readonly type?: Constructor;
}

/** What a serving asks of its interceptor. */
export interface Server {
  /** Those of `ClasswireModule`, if they were injected. */
  readonly moduleOptions: ClasswireOptions | undefined;
  optionsFor(context: ExecutionContext): SerializeOptions;
  viewsFor(context: ExecutionContext): readonly string[] | undefined;
}

const PLACE = { isFirst: false, keepsClasses: true };

/** For a result whose call is not known. Like a message, it gets plain data and nothing else. */
const NO_CONTEXT = { getArgByIndex() {}, getType: () => 'rpc' } as unknown as ExecutionContext;

const interceptors = new WeakMap<object, ClasswireInterceptor>();

/** On the context itself: through a `WeakMap`, each request would outlive V8's quick collections. */
const SERVING = Symbol('serving');
type Served = ExecutionContext & { [SERVING]?: Serving };

/** By its decorators alone: `fields: 'all'` would claim the legacy classes too. */
function has(type: Constructor): boolean {
  return isDecoratedClass(type) || !!originOf(type);
}

/** Whether a call without a type writes it as that type. It would pass over a row, or a bare base class. */
function isFoundByValue(value: object, type: Constructor): boolean {
  return classOf(value) === type && (isDecoratedInstance(value) || !!originOf(type));
}

/** One call of a handler, with the mapped classes in its result written as `ClasswireModule` would. */
export class Serving {
  /** The one whose result is being written. */
  static current: Serving | undefined;
  /** Those of the object that is being written, which a subclass may have changed. */
  private options: SerializeOptions | undefined;
  /** Made where the module has none for the call, once a mapped class turns up. */
  private ownDelivery: Delivery | undefined;
  /** Nest asks for each item of a list by itself. This saves looking at its class each time. */
  private readonly verdicts = new Map<Constructor, boolean>();
  private readonly isMapped = (type: Constructor): boolean =>
    cached(this.verdicts, type, () => has(type));

  constructor(
    private readonly server: Server,
    private readonly context?: ExecutionContext,
  ) {
    if (context) (context as Served)[SERVING] = this;
  }

  /** Gives the plain data of a legacy instance that a mapped one holds, under the options of the call. */
  static writeNested(writing: LegacyWriting, instance: object): unknown {
    const context = deliveringFor();
    const serving = (context as Served | undefined)?.[SERVING] ?? Serving.current;
    const options =
      serving?.options ??
      (serving?.context && serving.server.optionsFor(serving.context)) ??
      (context && serializeOptionsOf(context));
    const detached = (): Delivery => detachedDelivery(serving?.server.moduleOptions);
    if (typeof writing === 'function') return byStock(detached(), writing, instance, options);
    // The serializer that asks goes on to write the mapped instances in it.
    const write: MappedWriter['write'] = (value, type) =>
      value instanceof type ? value : (serving?.delivery() ?? detached()).asType(value, type);
    return writing.classToPlain(instance, options, { has, write });
  }

  during<T>(work: () => T): T {
    const outer = Serving.current;
    Serving.current = this;
    try {
      return work();
    } finally {
      Serving.current = outer;
    }
  }

  /** What Nest's `transformToPlain` gives. */
  toPlain(writing: LegacyWriting, value: unknown, options: SerializeOptions): unknown {
    const outer = this.options;
    this.options = options;
    try {
      return this.during(() => this.write(writing, value, options));
    } finally {
      this.options = outer;
    }
  }

  /** What Nest is to send. */
  finish(result: unknown): unknown {
    return this.ownDelivery ? this.ownDelivery.finish(result, false, false) : result;
  }

  private write(writing: LegacyWriting, value: unknown, options: SerializeOptions): unknown {
    const { type } = options;
    if (type && this.isMapped(type)) return this.asType(value, type);
    const picks = type && !(value instanceof type);
    if (typeof writing === 'function') {
      if (picks) return refusingMapped(writing, this.asData(value), options);
      return byStock(this.delivery(), writing, value, options);
    }
    if (!picks) return this.byPlans(writing, value, options);
    // The class picks its members from what a mapped one would send.
    const own = typeof value === 'object' && classOf(value as object);
    const plain = own && this.isMapped(own) ? this.asData(value) : value;
    // What is a mapped class's to write is not built again.
    const keeper: MappedReader = { codegen: this.codegen, has: this.isMapped, read: (_, it) => it };
    return this.byPlans(writing, writing.plainToInstance(type, plain, options, keeper), options);
  }

  private byPlans(transformer: Transformer, value: unknown, options: SerializeOptions): unknown {
    let holdsInstances = false;
    const plain = transformer.classToPlain(value, options, {
      codegen: this.codegen,
      has: this.isMapped,
      isFinished: isWritten,
      write: (part, declared) => {
        if (!isFoundByValue(part, declared)) return this.asType(part, declared);
        holdsInstances = true;
        return part;
      },
    });
    // All at once, so that an issue has its whole path and no `$id` is given twice.
    return holdsInstances ? this.asData(plain) : plain;
  }

  private get codegen(): boolean | undefined {
    const delivery = this.context && deliveryOf(this.context);
    return (delivery?.settings ?? this.server.moduleOptions)?.codegen;
  }

  private asData(value: unknown): unknown {
    const delivery = this.delivery();
    return delivery ? delivery.asData(value, PLACE) : value;
  }

  private asType(value: unknown, type: Constructor): unknown {
    if (typeof value !== 'object' || value === null || isWritten(value)) return value;
    if (Array.isArray(value)) return value.map((it) => this.asType(it, type));
    const delivery = this.delivery();
    return delivery ? delivery.asType(value, type) : value;
  }

  /** Undefined where the instances must stay, as for a template or a GraphQL schema. */
  private delivery(): Delivery | undefined {
    const { context, server } = this;
    if (!context) return detachedDelivery(server.moduleOptions);
    const { moduleOptions } = server;
    const create = (): ClasswireInterceptor => new ClasswireInterceptor(moduleOptions);
    const known = deliveryOf(context) ?? this.ownDelivery;
    if (known) return known;
    this.ownDelivery = cached(interceptors, setupOf(moduleOptions), create).deliveryFor(context);
    this.ownDelivery?.offerViews(server.viewsFor(context));
    return this.ownDelivery;
  }
}

function detachedDelivery(options: ClasswireOptions | undefined): Delivery {
  return new Delivery(setupOf(options), NO_CONTEXT, 'message', undefined, () => {});
}

/** The stock library knows no mapped class, so those are written first and kept out of its reach. */
function byStock(
  delivery: Delivery | undefined,
  write: StockWriting,
  value: unknown,
  options: object | undefined,
): unknown {
  if (!delivery) return write(value, options);
  const sealed = delivery.forSerializer(value, PLACE);
  return delivery.fromSerializer(refusingMapped(write, sealed, options));
}
