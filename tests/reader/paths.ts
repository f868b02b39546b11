import type { CallOptions, JsonInput, Serializer } from 'classwire';
import { engineOf } from '../../src/serializer/serializer';

export function readerOf(serializer: Serializer, type: unknown, call?: CallOptions) {
  return engineOf(serializer).root(type, call).guided!;
}

/** Notes for each call from now on whether the guided reader gave the data. */
export function watch(serializer: Serializer, type: unknown, call?: CallOptions) {
  const reader = readerOf(serializer, type, call);
  const read = reader.read.bind(reader);
  const taken: boolean[] = [];
  reader.read = (input) => {
    const data = read(input);
    taken.push(data !== undefined);
    return data;
  };
  return taken;
}

/** Reads a type by either path, whatever was read before. */
export function bothPaths(serializer: Serializer, type: unknown, call?: CallOptions) {
  const reader = readerOf(serializer, type, call);
  const taken = watch(serializer, type, call);
  const after = (wait: number) => (input: JsonInput) => {
    reader.wait = wait;
    reader.strikes = 0;
    taken.length = 0;
    return serializer.deserialize(input, type as never, call) as unknown;
  };
  return { guided: after(0), usual: after(Infinity), wasGuided: () => taken[0] };
}
