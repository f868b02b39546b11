import { type Segment, quote, shorten } from '../../errors/issue';
import type { Plain } from '../../model/values';
import { type Draft, type Thrown, eachDraft } from '../failure';
import { textsIn } from './held-texts';
import { SHOWN, Secrets } from './secrets';

/**
 * The words of the exceptions that the user's code threw in one call. They help, but code likes to
 * repeat what it was given. So two things are masked: what the function was given, and the input at
 * the place, which shows what an instance hides. That place is known only at the end.
 */
export class ThrownMessages {
  /** The exception for which each object was searched. No object is searched for a second one. */
  readonly #searched = new Map<object, Thrown>();
  readonly #texts: string[][] = [];

  /** Searches at once, since `populate` takes its changes back. */
  note(error: unknown, given: unknown, holder?: object): Thrown | undefined {
    const words: unknown = (error as Error | null | undefined)?.message;
    if (typeof words !== 'string' || !words) return undefined;
    const thrown: Thrown = { words, texts: [], isShared: false, ofHolder: !!holder };
    // It has gained members since another of its setters threw.
    if (holder && this.#searched.delete(holder)) thrown.isShared = true;
    this.#search(thrown, [given, holder]);
    return thrown;
  }

  /** Adds the masked words to the messages. `input` is as it came, and undefined in writing. */
  complete(drafts: readonly Draft[], input: unknown): void {
    const masked = new Map<Thrown, Draft[]>();
    eachDraft(drafts, (draft, path) => {
      const { thrown, relayedFrom = 0 } = draft;
      if (!thrown || masked.get(thrown)?.push(draft)) return;
      masked.set(thrown, [draft]);
      const above = relayedFrom + (thrown.ofHolder ? 1 : 0);
      this.#search(thrown, [valueAt(input, above ? path.slice(0, -above) : path)]);
    });
    let all: Secrets | undefined;
    for (const [{ words, texts, isShared }, own] of masked) {
      const secrets = isShared
        ? (all ??= new Secrets(this.#texts.flat()))
        : new Secrets(texts.flat());
      const size = texts.flat().reduce((sum, text) => sum + text.length, 0) / own.length;
      for (const draft of own) {
        draft.message =
          draft.relayedFrom === undefined
            ? `${draft.message} ${quote(secrets.mask(words, size), SHOWN)}`
            : shorten(secrets.mask(draft.message, size), SHOWN);
      }
    }
  }

  #search(thrown: Thrown, values: readonly unknown[]): void {
    // A character takes at most three bytes. Shorter runs count too, for the exceptions that share them.
    const mostBytes = Math.max(3 * thrown.words.length, 4096);
    const texts = textsIn(values, mostBytes, (value) => {
      const searcher = this.#searched.get(value);
      if (!searcher) this.#searched.set(value, thrown);
      else if (searcher !== thrown) thrown.isShared = true;
      return !searcher;
    });
    thrown.texts.push(texts);
    this.#texts.push(texts);
  }
}

/** The value at a path, or the nearest around it where a migration has moved things. */
function valueAt(input: unknown, path: readonly Segment[]): unknown {
  let value = input;
  for (const step of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) break;
    value = (value as Plain)[step];
  }
  return value;
}
