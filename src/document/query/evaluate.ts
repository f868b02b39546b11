import { withinStack } from '../../errors/depth';
import { aString, check } from '../../model/check-options';
import { Allowance, type Terms, lazyWeight } from '../allowance';
import { type Container, type JsonRecord, isContainer } from '../number-texts';
import { type Place, childPlace } from '../place';
import { Filters, type Step } from './filter';
import { type Matches, countOf, join, spellOut } from './matches';
import { parseQuery } from './parser';
import { allKeys, keysFor } from './selectors';
import type { Query, QuerySegment } from './syntax';

const WORK: Terms = { share: 1 / 16, times: 64, excess: 'The filter of the query takes too long' };
const MATCHES: Terms = { share: 1 / 4, times: 32, excess: 'The query has too many matches' };

/** Roughly the bytes of a `Json` and of its place in the lists. */
const MATCH_WEIGHT = 64;

/** The step with a memory of what it found in each container. */
function remembering(step: Step<Matches>): Step<Matches> {
  const known = new Map<unknown, Matches>();
  return (place) => {
    if (known.has(place.value)) return known.get(place.value);
    const matches = step(place);
    if (isContainer(place.value)) known.set(place.value, matches);
    return matches;
  };
}

/** Turns each segment into a function that hands what it selects to that of the next. */
class Evaluator {
  private readonly filters: Filters;

  constructor(
    private readonly root: Place,
    work: Allowance,
  ) {
    this.filters = new Filters((query) => this.compile(query, true), work, root.context.settings);
  }

  compile({ relative, segments }: Query, inFilter: boolean): Step<Matches> {
    const firstDescent = inFilter ? -1 : segments.findIndex((it) => it.descendant);
    const run = segments.reduceRight<Step<Matches>>(
      (next, segment, index) => {
        // Only a list of selectors, or a descent within a descent, comes to a value twice.
        const revisits =
          (index > 0 && segments[index - 1].selectors.length > 1) ||
          (segment.descendant && index !== firstDescent);
        return this.segment(segment, next, revisits);
      },
      (place) => place,
    );
    return relative ? run : () => run(this.root);
  }

  private segment(
    { descendant, selectors }: QuerySegment,
    next: Step<Matches>,
    revisits: boolean,
  ): Step<Matches> {
    const tests = selectors.map((it) => it.kind === 'filter' && this.filters.test(it.test));
    const visit: Step<Matches> = (place) => {
      if (!isContainer(place.value)) return undefined;
      const container: Container = place.value;
      const parts: NonNullable<Matches>[] = [];
      for (let index = 0; index < selectors.length; index++) {
        const test = tests[index];
        for (const key of keysFor(selectors[index], container)) {
          const child = childPlace(place, key);
          const found = (!test || test(child)) && next(child);
          if (found) parts.push(found);
        }
      }
      if (!descendant) return join(parts);
      for (const key of allKeys(container)) {
        const found = isContainer((container as JsonRecord)[key]) && step(childPlace(place, key));
        if (found) parts.push(found);
      }
      return join(parts);
    };
    const step = revisits ? remembering(visit) : visit;
    return step;
  }
}

/** The matches of an RFC 9535 query. Each shares the way to it with its neighbours. */
export function query(place: Place, jsonPath: string): Place[] {
  check(jsonPath, aString, 'A JSONPath query');
  const { settings } = place.context;
  const weight = lazyWeight(place, { value: jsonPath });
  return withinStack(settings, () => {
    const evaluator = new Evaluator(place, new Allowance(settings, WORK, weight));
    const matches = evaluator.compile(parseQuery(jsonPath), false)(place);
    new Allowance(settings, MATCHES, weight).spend(countOf(matches) * MATCH_WEIGHT);
    return spellOut(matches);
  });
}
