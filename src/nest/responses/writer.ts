import { Logger } from '@nestjs/common';
import { EncodeError } from '../../errors/errors';
import type { Issue } from '../../errors/issue';
import { inContext } from '../../serializer/call-context';
import type { Engine } from '../../serializer/engine';
import type { Root } from '../../serializer/program';
import { type RouteType, callFor } from '../routes/route-type';
import type { Setup } from '../setup';
import { tolerantEngine } from './tolerance';

/** A type, and the way to write a value as it: with the request as context, and the module's hook. */
export interface Writer {
  /** Undefined where writing follows the value. */
  readonly declared: Root | undefined;
  /** With `isTrial`, the value will be written again, and its issues are told then. */
  write<T>(work: (engine: Engine, root: Root) => T, isTrial?: boolean): T;
}

export function writerFor(
  { engine, onResponseIssues }: Setup,
  request: unknown,
  type?: RouteType,
  views?: readonly string[],
): Writer {
  const call = views ? { views, context: request } : type && callFor(type, request);
  const root = engine.rootForWriting(type?.type, call);
  return {
    declared: type && root,
    write: (work, isTrial) =>
      inContext(request, () => {
        try {
          return work(engine, root);
        } catch (error) {
          if (!onResponseIssues || !(error instanceof EncodeError)) throw error;
          const tolerant = tolerantEngine(engine, call);
          const result = work(tolerant, tolerant.rootForWriting(type?.type, call));
          if (!isTrial) void tell(onResponseIssues, error.issues, request);
          return result;
        }
      }),
  };
}

/** A hook that fails does not take the response with it. */
async function tell(
  hook: NonNullable<Setup['onResponseIssues']>,
  issues: readonly Issue[],
  request: unknown,
): Promise<void> {
  try {
    await hook(issues, request as never);
  } catch (error) {
    new Logger('ClasswireInterceptor').error(error);
  }
}
