import { InternalServerErrorException, Logger } from '@nestjs/common';
import type { Settings } from '../../model/settings';
import { builtinTag, isObject, isPlain } from '../../model/values';
import { MARK } from './seals';
import { ENTER, replaced } from './wrappers';

type Convert = (value: unknown) => unknown;

/** A gateway's `{ event, data }` has its result in `data`. */
export function inAnswer(result: unknown, convert: Convert): unknown {
  return isPlain(result) && 'event' in result && 'data' in result
    ? { ...result, data: convert(result.data) }
    : convert(result);
}

/** So has a server-sent event. */
export function inEvent(event: unknown, convert: Convert): unknown {
  if (!isObject(event)) return event;
  try {
    const data = convert(event.data);
    // By name, since the event may be an instance with getters.
    const { id, type, retry, comment } = event;
    return data === event.data ? event : { ...event, id, type, retry, comment, data };
  } catch (cause) {
    // Nest sends the message of a stream's error to the client, and does not log it.
    new Logger('ClasswireInterceptor').error(cause);
    throw new InternalServerErrorException('Internal server error', { cause });
  }
}

/** Keeps the buffers beside mapped instances from `write`, since a transport may carry them as they are. */
export function aroundBinaries(value: unknown, settings: Settings, write: Convert): unknown {
  const binaries = new Map<unknown, unknown>();
  const data = write(
    replaced(value, settings, (it) => {
      if (!ArrayBuffer.isView(it) && builtinTag(it) !== 'ArrayBuffer') return ENTER;
      const token = MARK + binaries.size;
      binaries.set(token, it);
      return token;
    }),
  );
  return binaries.size ? replaced(data, settings, (it) => binaries.get(it) ?? ENTER) : data;
}
