import { refusePromise } from '../errors/errors';
import { quote } from '../errors/issue';
import { builtinTag } from '../model/values';

/** Refuses a promise from the user's code: what it goes on to reject would have passed unchecked. */
export function synchronous(result: unknown, who: string): unknown {
  if (typeof result === 'object' && builtinTag(result) === 'Promise') {
    refusePromise(result, `${who} cannot be async`);
  }
  return result;
}

/** The strings and numbers in a value, at any depth. It calls no getter. */
function textsIn(input: unknown): string[] {
  const seen = new Set([input]);
  const texts: string[] = [];
  for (const value of seen) {
    if (typeof value === 'string') {
      texts.push(value, JSON.stringify(value).slice(1, -1));
    } else if (typeof value === 'number' || typeof value === 'bigint') {
      texts.push(String(value));
    } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      for (const item of value) seen.add(item);
    } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
      for (const field of Object.values(Object.getOwnPropertyDescriptors(value))) {
        seen.add(field.value);
      }
    }
  }
  return texts;
}

/** What stands between quotes in the start of a message, quotes inside it included. */
function quotedIn(words: string): string[] {
  const matches = [/"(.*)"/gs, /'(.*)'/gs, /"(.*?)"/gs, /'(.*?)'/gs].flatMap((quoted) => [
    ...words.slice(0, 1000).matchAll(quoted),
  ]);
  return matches.map((match) => match[1]);
}

/**
 * The message for an exception from the user's code. Its own words help, but libraries like to
 * repeat what they were given, so the values of the input are masked.
 */
export function explainThrown(who: string, error: unknown, input: unknown): string {
  const words: unknown = (error as Error | null | undefined)?.message;
  if (typeof words !== 'string' || !words) return `${who} threw`;
  const texts = textsIn(input);
  // A parser quotes just the part of its input at which it stopped.
  const excerpts = quotedIn(words).filter((part) => texts.some((text) => text.includes(part)));
  const masked = [...texts, ...excerpts]
    .filter((text) => text.length > 2 && words.includes(text))
    // Masking a user name first would leave the rest of a password that begins with it.
    .sort((a, b) => b.length - a.length)
    .reduce((rest, text) => rest.replaceAll(text, '…'), words);
  return `${who} threw ${quote(masked, 200)}`;
}
