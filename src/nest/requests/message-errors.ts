import { HttpException } from '@nestjs/common';
import { EXCEPTION_FILTERS_METADATA, FILTER_CATCH_EXCEPTIONS } from '@nestjs/common/constants.js';
import type { ApplicationConfig } from '@nestjs/core';
import { lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { isRejection } from './bad-input';

type Carrier = new (error: object) => Error;

/** Neither package is ours to require. Inside `try`, a bundler lets a missing one pass. */
async function carrierFor(kind: string): Promise<Carrier | undefined> {
  try {
    return kind === 'ws'
      ? (await import('@nestjs/websockets')).WsException
      : (await import('@nestjs/microservices')).RpcException;
  } catch {
    return requiredCarrier(kind);
  }
}

/** An application's tests under jest cannot run `import()`. */
function requiredCarrier(kind: string): Carrier | undefined {
  try {
    return kind === 'ws'
      ? module.require('@nestjs/websockets').WsException
      : module.require('@nestjs/microservices').RpcException;
  } catch {
    return undefined;
  }
}

/** The handler of a message. */
interface Receiver {
  readonly kind: string;
  readonly controller: object;
  readonly handler: object;
  readonly configs: Iterable<ApplicationConfig>;
}

const classOf = (it: object): Constructor =>
  (typeof it === 'function' ? it : it.constructor) as Constructor;

/** A hybrid application shares its global filters, and one written for HTTP cannot answer a message. */
function servesOnlyHttp(filter: Constructor): boolean {
  const code = lineage(filter).join();
  return (
    /switchToHttp|isHttpError/.test(code) &&
    !/getType|switchToRpc|RpcException|throwError/.test(code)
  );
}

function filtersOf({ kind, controller, handler, configs }: Receiver): Constructor[] {
  // Nest gives a gateway no global filter.
  const globals = [...(kind === 'rpc' ? configs : [])].flatMap((it): object[] => [
    ...it.getGlobalFilters(),
    ...it.getGlobalRequestFilters().flatMap(({ metatype, inject }) => (!inject && metatype) || []),
  ]);
  return [controller, handler]
    .flatMap((it): object[] => Reflect.getMetadata(EXCEPTION_FILTERS_METADATA, it) ?? [])
    .map(classOf)
    .concat(globals.map(classOf).filter((it) => !servesOnlyHttp(it)));
}

/** Whether a filter of the handler deals with it. One for all errors that extends Nest's does not. */
function isAwaited(error: HttpException, receiver: Receiver): boolean {
  return filtersOf(receiver).some((filter) => {
    const types: Constructor[] = Reflect.getMetadata(FILTER_CATCH_EXCEPTIONS, filter) ?? [];
    if (!types.length) return !('handleUnknownError' in filter.prototype);
    return types.some((it) => error instanceof it);
  });
}

/** Gateways and microservices answer an HTTP exception with "Internal server error" alone. */
export async function throwToClient(error: unknown, receiver: Receiver): Promise<never> {
  if (!isRejection(error) || !(error instanceof HttpException) || isAwaited(error, receiver)) {
    throw error;
  }
  const Carrier = await carrierFor(receiver.kind);
  if (!Carrier) throw error;
  const response = error.getResponse();
  const body = typeof response === 'string' ? { message: response } : response;
  throw new Carrier({ status: 'error', ...body });
}
