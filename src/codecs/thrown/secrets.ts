import { cached } from '../../model/cached';

/** Shorter texts would mask parts of ordinary words. */
const SHORTEST = 3;

/** A message is shown up to this length. */
export const SHOWN = 200;

/** How many characters may be compared for each one of a message and of its values. */
const EFFORT = 32;
const LEAST_EFFORT = 1 << 20;

function startAt(text: string, at: number): number {
  return (text.charCodeAt(at) << 16) ^ (text.charCodeAt(at + 1) << 8) ^ text.charCodeAt(at + 2);
}

/** What stands between quotes in the start of a message, quotes inside it included. */
function quotedIn(words: string): Set<string> {
  const matches = [/"(.*)"/gs, /'(.*)'/gs, /"(.*?)"/gs, /'(.*?)'/gs].flatMap((quoted) => [
    ...words.slice(0, 1000).matchAll(quoted),
  ]);
  return new Set(matches.map((match) => match[1]));
}

/** Texts that a message must not repeat. */
export class Secrets {
  readonly #byStart = new Map<number, string[]>();
  readonly #joined: string;

  constructor(texts: readonly string[]) {
    const long = texts.filter((it) => it.length >= SHORTEST);
    for (const text of long) cached(this.#byStart, startAt(text, 0), () => []).push(text);
    this.#joined = long.join('\0');
  }

  /**
   * The start of the message, with `…` for each stretch that secrets cover. The work is bounded by
   * the length of the message plus `size`, and what it does not get to check is not shown.
   */
  mask(words: string, size: number): string {
    const budget = LEAST_EFFORT + EFFORT * (words.length + size);
    const lists = [this.#byStart, this.#excerpts(words, budget).#byStart];
    let [shown, coveredTo, work] = ['', 0, 0];
    for (let at = 0; at < words.length && shown.length <= SHOWN; at++) {
      let end = Math.max(at, coveredTo);
      for (const byStart of lists) {
        for (const text of byStart.get(startAt(words, at)) ?? []) {
          if (++work > budget) return at < coveredTo ? shown : `${shown}…`;
          const last = text.length - 1;
          if (at + last < end || words.charCodeAt(at + last) !== text.charCodeAt(last)) continue;
          work += text.length;
          if (words.startsWith(text, at)) end = at + text.length;
        }
      }
      if (at >= coveredTo) shown += end > at ? '…' : words[at];
      coveredTo = end;
    }
    return shown;
  }

  /** A parser quotes just the part of its input at which it stopped. One that is not checked counts. */
  #excerpts(words: string, budget: number): Secrets {
    const joined = this.#joined;
    const checked = budget / joined.length;
    const parts = [...quotedIn(words)];
    return new Secrets(parts.filter((it, index) => index + 1 > checked || joined.includes(it)));
  }
}
