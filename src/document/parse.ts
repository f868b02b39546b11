import type { JsonValue } from '../declarations/type';
import { tooDeep, withinStack } from '../errors/depth';
import { DecodeError } from '../errors/errors';
import type { Segment } from '../errors/issue';
import type { Settings } from '../model/settings';
import { describe } from '../model/values';
import { ExactNumber } from '../text/exact-number';
import { type JsonInput, isJsonInput, parseJson } from '../text/parse';
import { type Held, type JsonRecord, isContainer, put, take } from './number-texts';

/** Parses text or bytes, checks the depth, and moves the text of each exact number beside it. */
export function parseDocument(input: JsonInput, settings: Settings): Held {
  if (!isJsonInput(input)) {
    const reason = `expected text or bytes, got ${describe(input)}; use Json.of for parsed data`;
    throw new DecodeError(reason, 1, 1);
  }
  const segments: Segment[] = [];

  function settle(holder: object, key: Segment): void {
    const value: JsonValue | ExactNumber = (holder as JsonRecord)[key];
    if (!isContainer(value)) return;
    if (value instanceof ExactNumber) {
      return put(holder, key, { value: Number(value.text), text: value.keptText() });
    }
    // The first segment is that of the box around the root.
    if (segments.push(key) > settings.maxDepth) throw tooDeep(settings, segments.slice(1));
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) settle(value, index);
    } else {
      for (const name of Object.keys(value)) settle(value, name);
    }
    segments.pop();
  }

  const box = [parseJson(input, settings, true)];
  withinStack(settings, () => settle(box, 0));
  return take(box, 0);
}
