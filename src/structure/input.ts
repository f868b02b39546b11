import { Copier } from '../document/copy';
import type { Held } from '../document/number-texts';
import type { Context } from '../document/options';
import { parseDocument } from '../document/parse';
import { follow, reach } from '../document/paths';
import { type Place, placeOf, rootPlace } from '../document/place';
import { DecodeError, EncodeError } from '../errors/errors';
import { cached } from '../model/cached';
import { type JsonInput, isJsonInput } from '../text/parse';
import { MOST_FINDINGS, type Sink } from './findings';

/** The document to check, and the sink for what is found in it. */
interface Input {
  readonly place: Place;
  readonly sink: Sink;
}

/** Notes what is not JSON. Undefined where that leaves nothing to check. */
export function openInput(input: unknown, context: Context, sink: Sink): Input | undefined {
  const place = placeOf(input);
  if (place) return { place, sink };
  return isJsonInput(input) ? openText(input, context, sink) : openData(input, context, sink);
}

function openText(input: JsonInput, context: Context, sink: Sink): Input | undefined {
  try {
    return { place: rootPlace(parseDocument(input, context.settings), context), sink };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    sink.note('fatal', rootPlace({ value: null }, context), error.message);
    return undefined;
  }
}

function openData(value: unknown, context: Context, sink: Sink): Input | undefined {
  const copier = new Copier({ ...context.settings, maxIssues: MOST_FINDINGS + 1 });
  const { refusals } = copier;
  let held: Held = { value: null };
  try {
    held = copier.salvage({ value });
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
  }
  const place = rootPlace(held, context);
  if (!refusals.length) return { place, sink };
  for (const { segments, message } of refusals) sink.note('fatal', place, message, segments);
  if (held.value === null) return undefined;
  const standIns = refusals
    .map((it) => reach(place, it.segments))
    .filter((it) => it.value === null);
  return { place, sink: silentAt(standIns, sink) };
}

/** A null that stands in for a refused value is not the user's, so nothing is said about it. */
function silentAt(standIns: readonly Place[], sink: Sink): Sink {
  const keys = new Map<unknown, Set<unknown>>();
  for (const { holder, key } of standIns) cached(keys, holder, () => new Set()).add(key);
  return {
    note(severity, place, message, below = [], details) {
      const { holder, key } = follow(place, below).place;
      if (!keys.get(holder)?.has(key)) sink.note(severity, place, message, below, details);
    },
  };
}
