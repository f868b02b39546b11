import type { Kind } from '../workloads/workloads';
import type { Comparison } from './comparison';
import { type Figures, type Target, atMost } from './suite';

/** What `deserialize` must reach, over the native call on the same input. */
export function readingTargets(bytes: Comparison, text: Comparison): Target[] {
  const fromBoth = (...kinds: Kind[]): Figures =>
    Object.fromEntries(
      Object.entries({ bytes, text }).flatMap(([input, results]) =>
        Object.entries(results.ours(...kinds)).map(([name, ratio]) => [`${name}, ${input}`, ratio]),
      ),
    );
  return [
    ...atMost(0.65, 'Bytes to instances, on the mean: {}', bytes.mean('classwire')),
    ...atMost(0.95, 'Text to instances, on the mean: {}', text.mean('classwire')),
    ...atMost(
      1.3,
      'The worst workload, indented and reordered too: {}',
      fromBoth('main', 'layout'),
    ),
    ...atMost(0.4, 'A few keys of a 25 KB webhook, from bytes: {}', bytes.ours('few keys')),
    ...atMost(1.2, 'Exact numbers, from bytes: {}', bytes.ours('exact')),
    ...atMost(1.2, 'Exact numbers, from text: {}', text.ours('exact')),
  ];
}
