import { TypeMismatchError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue, quote } from '../errors/issue';
import { looseKey } from '../errors/nearest-key';
import { isIndexKey } from '../model/values';
import { OPEN_ARRAY, OPEN_OBJECT } from './characters';

/** An open array or object on the way to the items. */
interface Level {
  /** The index or key of the current value. A key too long to matter is `undefined`. */
  at: Segment | undefined;
  /** The next step's value has been met. */
  found: boolean;
  similarKey?: string;
}

const KINDS: Record<string, string | undefined> = {
  '[': 'an array',
  '{': 'an object',
  '"': 'a string',
  t: 'a boolean',
  f: 'a boolean',
  n: 'null',
};

/** Follows the `at` path through a document, and throws where the document has no such array. */
export class Route {
  /** The steps taken so far. */
  readonly path: Segment[] = [];
  private readonly levels: Level[] = [];
  /** A scalar in the way is reported at its end, since until then it may be no JSON at all. */
  private obstacle: TypeMismatchError | undefined = undefined;

  constructor(private readonly steps: readonly string[]) {}

  /** How many arrays and objects of the route are open. */
  get depth(): number {
    return this.levels.length;
  }

  /** The innermost of them is the items' array. */
  get arrived(): boolean {
    return this.depth > this.steps.length;
  }

  /** A key of the innermost open object. */
  key(key: string | undefined): void {
    const level = this.levels[this.depth - 1];
    level.at = key;
    const step = this.steps[this.depth - 1];
    if (key !== undefined && looseKey(key) === looseKey(step)) level.similarKey ??= key;
  }

  /** A value starts at the root, or in the innermost open array or object. */
  startValue(first: number): void {
    const { depth } = this;
    if (depth > 0) {
      const level = this.levels[depth - 1];
      if (typeof level.at === 'number') level.at++;
      if (level.at === undefined || String(level.at) !== this.steps[depth - 1]) return;
      if (level.found) throw this.fault(depth, 'value', 'the key is repeated');
      level.found = true;
      this.path.push(level.at);
    }
    const isLast = depth === this.steps.length;
    const isArray = first === OPEN_ARRAY;
    if (isArray ? isLast || isIndexKey(this.steps[depth]) : first === OPEN_OBJECT && !isLast) {
      this.levels.push({ at: isArray ? -1 : undefined, found: isLast });
      return;
    }
    const got = KINDS[String.fromCharCode(first)] ?? 'a number';
    const advice = first === OPEN_OBJECT ? this.advice() : '';
    const message = `expected ${isLast ? 'an array' : 'an object'}, got ${got}${advice}`;
    this.obstacle = this.fault(depth, 'type', message);
    if (isArray || first === OPEN_OBJECT) throw this.obstacle;
  }

  /** A value ends, inside `depth` arrays and objects. */
  endValue(depth: number): void {
    if (this.obstacle) throw this.obstacle;
    if (depth === this.depth) return;
    const { at, found, similarKey } = this.levels.pop() as Level;
    if (found) return;
    const inArray = typeof at === 'number';
    this.path.push(inArray ? Number(this.steps[depth]) : this.steps[depth]);
    const hint = similarKey === undefined ? '' : `, but there is ${quote(similarKey)}`;
    throw this.fault(depth + 1, 'missing', `the ${inArray ? 'item' : 'key'} is missing${hint}`);
  }

  private advice(): string {
    const lines = this.steps.length > 0 ? '' : `, and format: 'lines' reads JSON Lines`;
    return `; the option at names an inner array${lines}`;
  }

  private fault(depth: number, code: IssueCode, message: string): TypeMismatchError {
    return new TypeMismatchError([createIssue(this.path.slice(0, depth), code, message)]);
  }
}
