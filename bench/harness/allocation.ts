import { GCProfiler, getHeapStatistics } from 'node:v8';
import { type Task, sink } from './measure';

function bytesInUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** The bytes that one synchronous call allocates, garbage included: a ceiling on its peak. */
export function allocatedBy(task: Task): number {
  if (!gc) throw new Error('Measuring memory needs node --expose-gc');
  sink.value = undefined;
  // Buffers that one collection finds dead are only released by the time of the next.
  gc();
  gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = bytesInUse();
  sink.value = task();
  let bytes = bytesInUse() - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    const [from, to] = [beforeGC.heapStatistics, afterGC.heapStatistics];
    bytes += from.usedHeapSize + from.externalMemory - to.usedHeapSize - to.externalMemory;
  }
  return bytes;
}
