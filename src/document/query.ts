import { JSONPathEnvironment, JSONPathError, type JSONPathNode } from 'json-p3';
import { withinStack } from '../errors/depth';
import { DefinitionError } from '../errors/errors';
import { quote } from '../errors/issue';
import { aString, check } from '../model/check-options';
import { type Place, childPlace } from './place';

/** A document is within `maxDepth` already. */
const environment = new JSONPathEnvironment({ maxRecursionDepth: Infinity });

/**
 * The eager forms of json-p3 pass all matches as arguments, which overflows the stack on a long
 * array. Its lazy query still calls the eager selectors, and so the eager queries within a filter.
 */
function matches(jsonPath: string, { value }: Place): Iterable<JSONPathNode> {
  const compiled = environment.compile(jsonPath);
  for (const selector of compiled.segments.flatMap((it) => it.selectors)) {
    selector.resolve = (node) => [...selector.lazyResolve(node)];
  }
  return compiled.lazyQuery(value);
}

export function query(place: Place, jsonPath: string): Place[] {
  check(jsonPath, aString, 'A JSONPath query');
  try {
    return withinStack(place.context.settings, () =>
      Array.from(matches(jsonPath, place), ({ location }) =>
        location.reduce<Place>(childPlace, place),
      ),
    );
  } catch (cause) {
    if (!(cause instanceof JSONPathError)) throw cause;
    const message = `The JSONPath query ${quote(jsonPath, 200)} is invalid: ${cause.message}`;
    throw new DefinitionError(message, { cause });
  }
}
