import type { Segment } from '../../errors/issue';
import type { Container } from '../number-texts';
import type { Selector, Slice } from './syntax';

const NONE: readonly Segment[] = [];

export function allKeys(container: Container): Iterable<Segment> {
  return Array.isArray(container) ? container.keys() : Object.keys(container);
}

/** The keys that a selector picks. A filter picks them all, to be tested. */
export function keysFor(selector: Selector, container: Container): Iterable<Segment> {
  if (selector.kind === 'wildcard' || selector.kind === 'filter') return allKeys(container);
  if (!Array.isArray(container)) {
    return selector.kind === 'name' && Object.hasOwn(container, selector.name)
      ? [selector.name]
      : NONE;
  }
  if (selector.kind === 'name') return NONE;
  const { length } = container;
  if (selector.kind === 'slice') return indexesOf(selector, length);
  const index = selector.index < 0 ? length + selector.index : selector.index;
  return index >= 0 && index < length ? [index] : NONE;
}

function indexesOf({ start, end, step = 1 }: Slice, length: number): number[] {
  const [low, high] = step < 0 ? [-1, length - 1] : [0, length];
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? length + index : index, low), high);
  const from = start === undefined ? (step < 0 ? high : low) : clamp(start);
  const to = end === undefined ? (step < 0 ? low : high) : clamp(end);
  const indexes: number[] = [];
  for (let index = from; (to - index) * step > 0; index += step) indexes.push(index);
  return indexes;
}
