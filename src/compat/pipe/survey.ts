import { isStackOverflow } from '../../errors/errors';
import { type Issue, createIssue } from '../../errors/issue';

/**
 * `ordinary`: Nest's own walks, which delete dangerous keys and close the gaps of arrays, would change
 * nothing. `irregular`: they might.
 */
export type Survey = 'ordinary' | 'irregular' | 'too deep' | 'circular';

/** One quick walk that guards the depth, and saves Nest's walks for nearly every request. */
export function survey(value: unknown, maxDepth: number): Survey {
  if (typeof value !== 'object' || value === null) return 'ordinary';
  const found: Found = { isIrregular: false, way: [] };
  try {
    if (fits(value, maxDepth, found)) return found.isIrregular ? 'irregular' : 'ordinary';
  } catch (error) {
    // Under a raised `maxDepth`.
    if (!isStackOverflow(error)) throw error;
  }
  return new Set(found.way).size < found.way.length ? 'circular' : 'too deep';
}

export function depthIssue(maxDepth: number): Issue {
  const message = `must not be nested deeper than ${maxDepth} levels`;
  return createIssue([], 'constraint', message, { rule: 'maxDepth' });
}

interface Found {
  isIrregular: boolean;
  /** The containers around the place that is too deep. */
  readonly way: object[];
}

function fits(value: object, levels: number, found: Found): boolean {
  if (levels <= 0) return false;
  if (Array.isArray(value) ? itemsFit(value, levels, found) : valuesFit(value, levels, found)) {
    return true;
  }
  found.way.push(value);
  return false;
}

function itemsFit(items: readonly unknown[], levels: number, found: Found): boolean {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'object') {
      if (item !== null && !fits(item, levels - 1, found)) return false;
    } else if (item === undefined && !(index in items)) {
      found.isIrregular = true;
      // A form's field can set the length to billions.
      return itemsFit(Object.values(items).slice(index), levels, found);
    }
  }
  return true;
}

function valuesFit(object: object, levels: number, found: Found): boolean {
  if (ArrayBuffer.isView(object)) return (found.isIrregular = true);
  for (const key in object) {
    if (key === '__proto__' || key === 'constructor' || key === 'prototype') {
      found.isIrregular = true;
    }
    const value = (object as Record<string, unknown>)[key];
    if (typeof value === 'object' && value !== null && !fits(value, levels - 1, found)) {
      return false;
    }
  }
  return true;
}
