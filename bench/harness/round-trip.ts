import { nativeRead, nativeWrite, nativeWriteBytes } from './baselines';
import type { Grid, Task } from './measure';
import { type Table, formatRatio } from './suite';

const methods = ['deserialize', 'serialize', 'serializeToBytes'] as const;

/** A serializer bound to one type. */
export interface Bound<T> {
  deserialize(text: string): T;
  serialize(value: T): string;
  serializeToBytes(value: T): Uint8Array;
}

/** classwire's three calls on one document, each beside the native one. */
export function roundTripTasks<T>(bound: Bound<T>, text: string): Record<string, Task> {
  const value = bound.deserialize(text);
  const document = { text, plain: JSON.parse(text) };
  return {
    deserialize: () => bound.deserialize(text),
    serialize: () => bound.serialize(value),
    serializeToBytes: () => bound.serializeToBytes(value),
    'native deserialize': nativeRead.taskFor(document),
    'native serialize': nativeWrite.taskFor(document),
    'native serializeToBytes': nativeWriteBytes.taskFor(document),
  };
}

/** From the times of `roundTripTasks`: each method's time over native. */
export function overNative(times: Record<string, number>): Record<string, number> {
  return Object.fromEntries(methods.map((name) => [name, times[name] / times[`native ${name}`]]));
}

/** A row for each document. */
export function roundTripTable(caption: string, ratios: Grid<number>): Table {
  const rows = Object.entries(ratios).map(([name, row]) => [
    name,
    ...methods.map((method) => formatRatio(row[method])),
  ]);
  return { caption, rows: [['Workload', ...methods.map((name) => `\`${name}\``)], ...rows] };
}
