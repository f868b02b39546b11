import { type ExecutionContext, HttpException } from '@nestjs/common';
import { EXCEPTION_FILTERS_METADATA, FILTER_CATCH_EXCEPTIONS } from '@nestjs/common/constants.js';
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

/** Whether a filter of the handler deals with it. One for all errors that extends Nest's does not. */
function isAwaited(error: HttpException, context: ExecutionContext): boolean {
  return [context.getClass(), context.getHandler()]
    .flatMap((it): object[] => Reflect.getMetadata(EXCEPTION_FILTERS_METADATA, it) ?? [])
    .map((it) => (typeof it === 'function' ? it : it.constructor))
    .some((filter) => {
      const types: Constructor[] = Reflect.getMetadata(FILTER_CATCH_EXCEPTIONS, filter) ?? [];
      if (!types.length) return !('handleUnknownError' in filter.prototype);
      return types.some((it) => error instanceof it);
    });
}

/** Gateways and microservices answer an HTTP exception with "Internal server error" alone. */
export async function throwToClient(error: unknown, context: ExecutionContext): Promise<never> {
  if (!isRejection(error) || !(error instanceof HttpException) || isAwaited(error, context)) {
    throw error;
  }
  const Carrier = await carrierFor(context.getType());
  if (!Carrier) throw error;
  const response = error.getResponse();
  const body = typeof response === 'string' ? { message: response } : response;
  throw new Carrier({ status: 'error', ...body });
}
