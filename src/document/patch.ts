import { withinStack } from '../errors/depth';
import { LimitError, TypeMismatchError } from '../errors/errors';
import { Allowance, type Terms, weigh } from './allowance';
import { Copier, duplicate } from './copy';
import { detach, insertAt, overwrite } from './edit';
import { areEqual } from './equality';
import { type Container, type Held, put } from './number-texts';
import { type Operation, readOperations } from './operations';
import { deadEnd, keyIn, reach } from './paths';
import { type Place, type Position, faultAt, lengthAt, positionOf, rootPlace } from './place';

/** Forty operations that each double the document would use up any memory. */
const COPIES: Terms = { share: 1 / 8, times: 2, excess: 'The patch copies too much' };

/** Applies operations to a copy of a document. */
class Patcher {
  private readonly root: Place;
  /** Copies the input: the document, and the values in the patch. */
  private readonly input: Copier;
  private readonly copies: Allowance;
  private copied = 0;
  private movedDeeper = false;

  constructor({ value, text, context }: Place) {
    this.input = new Copier(context.settings);
    this.root = rootPlace(this.input.copy({ value, text }), context);
    this.copies = new Allowance(context.settings, COPIES, () => this.input.weight);
  }

  apply({ op, path, from, value }: Operation): void {
    if (op === 'add') this.add(path, (at) => this.input.copy(value, at));
    else if (op === 'remove') detach(this.reach(path));
    else if (op === 'replace') this.replace(this.reach(path), value);
    else if (op === 'move') this.move(this.reach(from), from, path);
    else if (op === 'copy') this.copy(this.reach(from), path);
    else this.test(this.reach(path), value);
  }

  /** Moves may have passed `maxDepth`. Copying checks that, and doing so once spares each move a walk. */
  result(): Held {
    this.root.arrays?.settle(this.root);
    return this.movedDeeper ? duplicate(this.root, this.root.context.settings) : this.root;
  }

  /** Each visit to a number reads all its digits, which a patch could ask for without end. */
  private reach(path: readonly string[]): Place {
    const place = reach(this.root, path);
    this.copies.spend(place.text?.length ?? 0);
    return place;
  }

  private add(path: readonly string[], valueFor: (at: Position) => Held): void {
    if (!path.length) return overwrite(this.root, valueFor(positionOf(this.root)));
    const parent = reach(this.root, path.slice(0, -1));
    const length = Array.isArray(parent.value) ? lengthAt(parent) : undefined;
    const step = path[path.length - 1];
    const key = (step === '-' ? length : undefined) ?? keyIn(parent.value, step);
    if (key === undefined || (typeof key === 'number' && key > lengthAt(parent))) {
      throw deadEnd(parent, step);
    }
    const held = valueFor(positionOf(parent, [key]));
    if (typeof key === 'number') insertAt(parent, key, held);
    else put(parent.value as Container, key, held);
  }

  private replace(place: Place, value: Held): void {
    overwrite(place, this.input.copy(value, positionOf(place)));
  }

  private move(source: Place, from: readonly string[], path: readonly string[]): void {
    if (from.every((step, index) => step === path[index])) {
      if (from.length === path.length) return;
      throw faultAt(source, 'value', 'a value cannot be moved into itself');
    }
    detach(source);
    this.movedDeeper ||= path.length > from.length;
    this.add(path, () => source);
  }

  private copy(source: Place, path: readonly string[]): void {
    const { settings } = source.context;
    source.arrays?.settleInside(source.value);
    const weight = weigh(source);
    if ((this.copied += weight) > settings.maxSize) {
      throw new LimitError(
        'maxSize',
        `The patch copies more than maxSize (${settings.maxSize} bytes)`,
      );
    }
    this.copies.spend(weight);
    this.add(path, (at) => duplicate(source, settings, at));
  }

  private test(place: Place, value: Held): void {
    place.arrays?.settleInside(place.value);
    if (!areEqual(place, this.input.copy(value, positionOf(place)))) {
      throw faultAt(place, 'value', 'the value is not the one that was expected');
    }
  }
}

export function patch(place: Place, given: unknown): Held {
  const operations = readOperations(given);
  const patcher = new Patcher(place);
  for (const [index, operation] of operations.entries()) {
    try {
      withinStack(place.context.settings, () => patcher.apply(operation));
    } catch (error) {
      if (!(error instanceof TypeMismatchError)) throw error;
      const [issue] = error.issues;
      const message = `${issue.message} (operation ${index}, ${operation.op})`;
      throw new TypeMismatchError([{ ...issue, message }]);
    }
  }
  return patcher.result();
}
