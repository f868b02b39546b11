import { type ExecutionContext, InternalServerErrorException, Logger } from '@nestjs/common';
import { isObject, isPlain } from '../../model/values';
import type { Engine } from '../../serializer/engine';
import type { Root } from '../../serializer/program';

/** Converts a value if it is ours to write, and returns any other as it is. */
export type Write = (value: unknown, convert: (root: Root, value: unknown) => unknown) => unknown;

/** The transport makes the text. A gateway's `{ event, data }` has its result in `data`. */
export function toMessage(
  engine: Engine,
  write: Write,
  result: unknown,
  context: ExecutionContext,
): unknown {
  const toPlain = (value: unknown): unknown =>
    write(value, (root) => engine.writePlain(root, value));
  return context.getType() === 'ws' && isPlain(result) && 'event' in result && 'data' in result
    ? { ...result, data: toPlain(result.data) }
    : toPlain(result);
}

/** A server-sent event, with its `data` as text. */
export function toEvent(engine: Engine, write: Write, event: unknown): unknown {
  if (!isObject(event)) return event;
  try {
    const data = write(event.data, (root, value) => engine.writeText(root, value));
    // By name, since the event may be an instance with getters.
    const { id, type, retry, comment } = event;
    return data === event.data ? event : { ...event, id, type, retry, comment, data };
  } catch (cause) {
    // Nest sends the message of a stream's error to the client, and does not log it.
    new Logger('ClasswireInterceptor').error(cause);
    throw new InternalServerErrorException('Internal server error', { cause });
  }
}
