import type { ExecutionContext } from '@nestjs/common';
import { EncodeError } from '../../errors/errors';
import { wireKinds } from '../../model/traits';
import type { Settings } from '../../model/settings';
import { type JsonKind, kindOf } from '../../model/values';
import { inContext } from '../../serializer/call-context';
import { stringifyWireNumbers } from '../requests/wire-numbers';
import type { RouteType } from '../routes/route-type';
import type { Setup } from '../setup';
import { type HttpResponse, whoHasSay } from './adapters';
import { aroundBinaries, inAnswer, inEvent } from './messages';
import { replyWithBytes, replyWithData, sendScalarAsJson } from './reply';
import { isFileOrStream, isOurs, toData } from './results';
import * as seals from './seals';
import { standIn, unwrittenStandIn, withSources } from './stand-ins';
import { type Part, opened, withParts } from './wrappers';
import { type Writer, writerFor } from './writer';

export type Outlet = 'body' | 'events' | 'message';

/** What holds for a value at one place in the chain of interceptors. */
export interface Place {
  /** It is the handler's own result, which is what `@JsonResponse` describes. */
  readonly isFirst: boolean;
  /** An interceptor that calls class-transformer is still to come, and needs the unmapped instances as they are. */
  readonly keepsClasses: boolean;
  /** The interceptor calls `structuredClone`, which refuses a proxy. */
  readonly clones?: boolean;
  /** Where it is not that of the interceptor nearest the handler. */
  readonly setup?: Setup;
}

const NOTHING = Symbol();

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

let delivering: ExecutionContext | undefined;

/** The call whose result is being written. Its request cannot tell: the calls of a socket share one. */
export function deliveringFor(): ExecutionContext | undefined {
  return delivering;
}

/** The way of one call's result, from the handler through the interceptors to the adapter. */
export class Delivery {
  readonly settings: Settings;
  private views: readonly string[] | undefined;
  private readonly request: unknown;
  private readonly response: HttpResponse;
  private hasHandlerRun = false;
  /** Some of the result is written, so its text is ours to indent. */
  private hasWritten = false;
  private hasStandIns = false;
  private exact = false;
  /** The written result, where that is no object. */
  private scalar: unknown = NOTHING;

  constructor(
    private readonly setup: Setup,
    private readonly context: ExecutionContext,
    private readonly outlet: Outlet,
    private readonly type: RouteType | undefined,
    private readonly watch: (result: unknown) => void,
  ) {
    this.settings = setup.engine.settings;
    this.request = context.getArgByIndex(0);
    this.response = context.getArgByIndex(1);
  }

  /** Writes with these views, unless `@JsonResponse` names its own. */
  offerViews(views: readonly string[] | undefined): void {
    if (!this.type?.view && !this.type?.views) this.views = views;
  }

  /** The result as plain data, which an interceptor can wrap, copy or store with nothing to leak. */
  asData(result: unknown, place: Place): unknown {
    return this.convert(result, place, (value, writer) => {
      if (place.keepsClasses && !writer.declared) {
        const write = (parts: unknown): unknown => this.data(parts, writer);
        // The rules of an unmapped class may ask the instance that it holds for a member.
        const data = withParts(value, this.settings, write, (part, it) =>
          seals.noteWritten(part.inClass && !isScalar(it) ? standIn(part.value, it) : it),
        );
        return this.noteScalar(data);
      }
      const whole = writer.declared ? value : opened(value, this.settings);
      if (this.outlet === 'events' && !place.keepsClasses) {
        return writer.write((engine, root) => engine.writeText(root, whole));
      }
      const write = (it: unknown): unknown => this.data(it, writer);
      const keepsBinaries = this.outlet === 'message' && !writer.declared;
      const data = keepsBinaries ? aroundBinaries(whole, this.settings, write) : write(whole);
      return this.noteScalar(seals.noteWritten(data));
    });
  }

  /** A part of the result as the data of this type. */
  asType(part: unknown, type: unknown): unknown {
    const writer = writerFor(this.setup, this.request, { type }, this.views);
    return seals.noteWritten(this.data(this.fromStandIns(part), writer));
  }

  /** The result with a stand-in for each mapped instance. */
  asStandIns(result: unknown, place: Place): unknown {
    return this.convert(result, place, (value, writer) => {
      let failure: unknown;
      const write = (parts: unknown): unknown => {
        try {
          return this.data(parts, writer, true);
        } catch (error) {
          if (!(error instanceof EncodeError)) throw error;
          return void (failure = error);
        }
      };
      const show = (part: Part, data: unknown): unknown => {
        if (failure) return unwrittenStandIn(part.value, failure);
        // A converter's class has no members to hide.
        return isScalar(data) ? part.value : standIn(part.value, data, !place.clones);
      };
      this.hasStandIns = true;
      return withParts(value, this.settings, write, show, true);
    });
  }

  /** What an interceptor made of stand-ins, with the instances back in it. */
  fromStandIns(result: unknown): unknown {
    // Without the handler, an interceptor may answer with stand-ins that it has kept.
    const mayHaveSome = this.hasStandIns || !this.hasHandlerRun;
    return mayHaveSome && !isFileOrStream(result) ? withSources(result, this.settings) : result;
  }

  /** The result with what we wrote out of class-transformer's reach. */
  forSerializer(result: unknown, place: Place): unknown {
    const data = this.asData(result, place);
    return this.hasWritten ? seals.sealed(data, this.settings, false) : data;
  }

  /** For class-transformer where it must see the data. It would take an exact number apart. */
  withSafeNumbers(result: unknown): unknown {
    return this.exact ? seals.withSealedNumbers(result, this.settings) : result;
  }

  fromSerializer(result: unknown): unknown {
    return this.hasWritten ? seals.unsealed(result, this.settings) : result;
  }

  /** What a cache stores: the data, sealed where a hit could not be sent from it as the miss is. */
  forCache(result: unknown, place: Place): unknown {
    const data = this.asData(result, place);
    // A cache stores no `null`.
    if (data != null && data === this.scalar) return seals.toEntry(seals.seal(data));
    const hasOwnType = this.outlet === 'body' && this.response.getHeader?.('content-type');
    const isDelicate = this.exact || this.setup.engine.indent || place.keepsClasses || hasOwnType;
    return (this.hasWritten && isDelicate && !isScalar(data)) || seals.isEntry(data)
      ? seals.toEntry(seals.sealed(data, this.settings, true))
      : data;
  }

  fromCache(result: unknown): unknown {
    if (!seals.isEntry(result)) return result;
    const data = seals.fromEntry(result, this.settings);
    if (data !== result.data) this.hasWritten = this.exact = true;
    return this.noteScalar(data);
  }

  /** What Nest is to send. With `isLast`, no interceptor will see it. */
  finish(result: unknown, isFirst: boolean, isLast: boolean, setup?: Setup): unknown {
    const { engine } = this.setup;
    const place = { isFirst, keepsClasses: false, setup };
    const { response } = this;
    if (this.outlet === 'body' && isLast && !this.exact && whoHasSay(response) === 'nobody') {
      let isSent = false;
      result = this.convert(result, place, (value, { declared, write }) => {
        const whole = declared ? value : opened(value, this.settings);
        isSent = true;
        // The bytes save a plain copy, and the encoding of its text.
        const bytes = write((own, root) => own.writeBytes(root, whole));
        return replyWithBytes(response, bytes);
      });
      if (isSent) return result;
    } else {
      result = this.asData(result, place);
    }
    if (this.outlet === 'message') return result;
    if (this.outlet === 'events') {
      const toText = (data: unknown): unknown =>
        data === this.scalar || (this.hasWritten && !isScalar(data))
          ? stringifyWireNumbers(data, engine.indent, this.exact)
          : data;
      return inEvent(result, toText);
    }
    if (isScalar(result)) {
      if (result === this.scalar || this.isReplayed(result)) sendScalarAsJson(response, result);
      return result;
    }
    // An interceptor may have kept it from an earlier call.
    if (!this.hasWritten && seals.isWritten(result)) this.hasWritten = this.exact = true;
    return this.hasWritten && !isFileOrStream(result)
      ? replyWithData(response, result, engine, this.exact)
      : result;
  }

  /** Whether an interceptor has answered for the handler, with a scalar that its type allows. */
  private isReplayed(value: unknown): boolean {
    if (this.hasHandlerRun || !this.type) return false;
    const { declared } = writerFor(this.setup, this.request, this.type);
    return !!declared && wireKinds(declared.model).includes(kindOf(value) as JsonKind);
  }

  /** Applies `write` to the payload of the result, if that is ours to write. */
  private convert(
    result: unknown,
    { isFirst, setup = this.setup }: Place,
    write: (value: unknown, writer: Writer) => unknown,
  ): unknown {
    this.hasHandlerRun ||= isFirst;
    const convert = (value: unknown): unknown => {
      if (isFirst) this.watch(value);
      const writer = writerFor(setup, this.request, isFirst ? this.type : undefined, this.views);
      const outer = delivering;
      delivering = this.context;
      try {
        return inContext(this.request, () =>
          isOurs(value, writer.declared, setup.engine) ? write(value, writer) : value,
        );
      } finally {
        delivering = outer;
      }
    };
    if (this.outlet === 'events') return inEvent(result, convert);
    return this.context.getType() === 'ws' ? inAnswer(result, convert) : convert(result);
  }

  private data(value: unknown, writer: Writer, isTrial = false): unknown {
    this.hasWritten = true;
    // A transport makes its own text, which has no place for an exact number.
    if (this.outlet === 'message') {
      return writer.write((engine, root) => engine.writePlain(root, value), isTrial);
    }
    // An interceptor may have put an instance beside exact numbers that were written before.
    const given = this.withSafeNumbers(value);
    const { data, exact } = writer.write((engine, root) => toData(engine, root, given), isTrial);
    this.exact ||= exact;
    return given === value ? data : seals.unsealed(data, this.settings);
  }

  private noteScalar(data: unknown): unknown {
    if (isScalar(data)) this.scalar = data;
    return data;
  }
}
