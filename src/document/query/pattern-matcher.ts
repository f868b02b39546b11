import type { Settings } from '../../model/settings';
import { Allowance, type Terms } from '../allowance';
import { type Pattern, parsePattern } from './pattern-parser';

/** A point in a pattern: `part` is to match, and then `next`. Without a part, all has matched. */
interface State {
  readonly part?: Pattern;
  readonly next?: State;
  /** For a repeat, the rounds that are done. */
  readonly done: number;
  /** Where it leads without taking a character. Made on first use, so `a{9999999}` is no cost. */
  forks?: readonly State[];
  /** When it was last entered. */
  tick: number;
}

/** A pattern may come from the document, and takes a hundred times the memory of its text. */
const SIZE: Terms = { share: 1 / 4, times: 0, excess: 'A pattern of the query is too large' };

/** What it takes to make a state, or to parse a character. */
const PART = { bytes: 128, steps: 32 };

/**
 * Runs an I-Regexp by following all its ways at once, so the time grows with the text. A `RegExp`
 * tries one way after the other, and takes minutes over `(a+)+b` and forty characters.
 */
export class Matcher {
  private readonly first: State | undefined;
  private readonly goal: State = { done: 0, tick: 0 };
  private tick = 0;
  private readonly room: Allowance;

  constructor(
    readonly source: string,
    private readonly work: Allowance,
    settings: Settings,
  ) {
    this.room = new Allowance(settings, SIZE, () => 0);
    this.grow(source.length);
    const pattern = parsePattern(source);
    this.first = pattern && this.state(pattern, this.goal);
  }

  /** Whether the whole text matches, or else any part of it. An invalid pattern matches nothing. */
  test(text: string, whole: boolean): boolean {
    if (!this.first) return false;
    let pending = [this.first];
    for (let index = 0; pending.length;) {
      const code = text.codePointAt(index);
      pending = this.advance(pending, code, index === 0);
      if (this.goal.tick === this.tick && (!whole || code === undefined)) return true;
      if (code === undefined) break;
      if (!whole) pending.push(this.first);
      index += code > 0xffff ? 2 : 1;
    }
    return false;
  }

  /** Enters the pending states, and gives those after the character. At the end there is none. */
  private advance(pending: State[], code: number | undefined, atStart: boolean): State[] {
    const tick = ++this.tick;
    const after: State[] = [];
    let steps = 0;
    for (let state; (state = pending.pop()); steps++) {
      if (state.tick === tick) continue;
      state.tick = tick;
      const { part, next } = state;
      if (!part || !next) continue;
      if (part.kind === 'char') {
        steps += part.cost;
        if (code !== undefined && part.accepts(code)) after.push(next);
      } else if (part.kind === 'start' || part.kind === 'end') {
        if (part.kind === 'start' ? atStart : code === undefined) pending.push(next);
      } else {
        for (const fork of (state.forks ??= this.forksOf(state, part, next))) pending.push(fork);
      }
    }
    this.work.spend(steps);
    return after;
  }

  private forksOf(state: State, part: Pattern, next: State): State[] {
    if (part.kind === 'repeat') {
      const { done } = state;
      if (done === part.max) return [next];
      const loops = done >= part.min && part.max === Infinity;
      const again = this.state(part.part, loops ? state : this.state(part, next, done + 1));
      return done < part.min ? [again] : [again, next];
    }
    const parts = 'parts' in part ? part.parts : [];
    if (part.kind === 'choice') return parts.map((branch) => this.state(branch, next));
    return [parts.reduceRight((rest, piece) => this.state(piece, rest), next)];
  }

  private grow(parts: number): void {
    this.room.spend(parts * PART.bytes);
    this.work.spend(parts * PART.steps);
  }

  private state(part: Pattern, next: State, done = 0): State {
    this.grow(1);
    return { part, next, done, forks: undefined, tick: 0 };
  }
}
