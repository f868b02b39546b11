import { ValidationPipe } from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { isDecoratedClass } from '../../nest/mapped';
import { type HttpRequest, readBody } from '../../nest/requests/body';
import { noteReading, wasRead } from '../../nest/requests/readings';
import { findViolations } from '../../nest/requests/violations';
import type { Setup } from '../../nest/setup';
import { issuesOf } from '../../schema/input-issues';
import { inContext } from '../../serializer/call-context';
import { readingLegacyClasses } from '../transform/nested-legacy';
import type { MappedReader, MappedWriter, Transformer } from '../transform/transformer';
import { type Part, partOf, remember } from './parts';
import type { PipeInternals } from './steps';
import { type Survey, depthIssue, survey } from './survey';

const stock = ValidationPipe.prototype as unknown as PipeInternals;

/** Takes the mapped classes that the legacy class under way holds. */
let takeMapped: MappedReader['read'];

/** One for each setup, since the transformer keeps its plans by it. */
const bridges = new WeakMap<Setup, MappedReader & MappedWriter>();

export function bridgeFor(setup: Setup): MappedReader & MappedWriter {
  const { settings } = setup.engine;
  return cached(bridges, setup, () => ({
    codegen: settings.codegen,
    has: isDecoratedClass,
    read: (type, plain) => takeMapped(type, plain),
    // Also without `transform`, a handler gets an instance: writing would drop members.
    write: (instance) => instance,
  }));
}

/** Where an argument came from. */
export interface Origin {
  /** Whether all its values are text, as in a query. */
  readonly isText: boolean;
  readonly request: unknown;
}

/** Builds the instances of one argument, each by the rules of its kind. */
export class Builder {
  constructor(
    private readonly pipe: PipeInternals,
    private readonly transformer: Transformer,
    private readonly setup: Setup,
    private readonly origin: Origin,
  ) {}

  get maxDepth(): number {
    return this.setup.engine.settings.maxDepth;
  }

  /** `inner` is filled as parts are met, so that the caller has them also if a transform throws. */
  legacy(type: Constructor, plain: object, shape: Survey, inner: Part[] = []): Part {
    const { pipe } = this;
    if (shape !== 'ordinary' || pipe.stripProtoKeys !== stock.stripProtoKeys) {
      pipe.stripProtoKeys(plain);
    }
    const isRebuilt = plain instanceof type;
    const outer = takeMapped;
    takeMapped = (mapped, data) =>
      inner[inner.push(this.mapped(mapped, isRebuilt ? this.unbuilt(data) : data)) - 1].value;
    try {
      const build = isDecoratedClass(type) ? 'fill' : 'plainToInstance';
      const bridge = bridgeFor(this.setup);
      const value = this.transformer[build](type, plain, pipe.transformOptions, bridge);
      return { kind: 'legacy', value, inner };
    } finally {
      takeMapped = outer;
    }
  }

  /** The same for data whose depth nothing has looked at yet. */
  surveyed(type: Constructor, plain: object, inner?: Part[]): Part {
    const { maxDepth } = this;
    const shape = survey(plain, maxDepth);
    if (shape === 'ordinary' || shape === 'irregular') {
      return this.legacy(type, plain, shape, inner);
    }
    const value: unknown = Object.create(type.prototype);
    return { kind: 'legacy', value, inner: [], issues: [depthIssue(maxDepth)] };
  }

  /** Nest's pipe, if it came first, has put the input into instances that nothing has checked. */
  private unbuilt(data: unknown): unknown {
    if (partOf(data) || wasRead(data)) return data;
    return this.transformer.classToPlain(data, { ignoreDecorators: true });
  }

  /** Runs a reading of mapped classes. `inner` gets the parts of the legacy classes in them. */
  withLegacyParts<T>(inner: Part[], read: () => T): T {
    const take = (type: Constructor, plain: object): unknown =>
      inner[inner.push(remember(this.surveyed(type, plain))) - 1].value;
    return readingLegacyClasses(take, read);
  }

  mapped(type: Constructor, plain: unknown): Part {
    if (plain instanceof type) {
      const part = partOf(plain) ?? { kind: 'mapped', value: plain, inner: [] };
      return wasRead(plain) ? remember(part) : part;
    }
    const { setup } = this;
    const { engine, coercing, validate } = setup;
    const { isText, request } = this.origin;
    const read = (): unknown =>
      isText
        ? coercing.readPlain(coercing.root(type), plain)
        : readBody(setup, { type, value: plain, origin: request as HttpRequest | undefined });
    try {
      const inner: Part[] = [];
      const value = this.withLegacyParts(inner, () => inContext(request, read));
      const { model } = engine.root(type);
      noteReading(value, model, plain);
      const check = (it: object): ReturnType<NonNullable<typeof validate>> =>
        inContext(request, () => validate?.(it));
      const hook = validate && (() => findViolations(check, value, model, engine.settings));
      return remember({ kind: 'mapped', value, inner, model, hook });
    } catch (error) {
      const issues = issuesOf(error, engine.settings);
      if (!issues) throw error;
      return remember({ kind: 'mapped', value: Object.create(type.prototype), inner: [], issues });
    }
  }
}
