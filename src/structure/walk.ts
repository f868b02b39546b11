import { isContainer } from '../document/number-texts';
import { type Place, childPlace } from '../document/place';
import { runAudits } from './audits';
import type { Sink } from './findings';
import { exactKindOf } from './kinds';
import { ModelInputs } from './model-inputs';
import { type Visitor, checkObject } from './objects';
import { outlineOf, outlineOfAny, wrongKind } from './outline';
import type { Spec } from './spec';
import { Distance, type Distances } from './distance';

/** Takes a structure through the data, and tells a sink what it finds. */
export class Walk implements Visitor {
  private checked: Map<unknown, Set<Spec>> | undefined;

  constructor(
    readonly sink: Sink,
    private readonly distances: Distances = new Map(),
    private readonly inputs = new ModelInputs(),
  ) {}

  visit(spec: Spec, place: Place): void {
    const { shape } = spec;
    const outline = outlineOf(spec);
    const isOfKind = outline.kinds.has(exactKindOf(place));
    // A model has words of its own for a wrong kind.
    if (shape.is === 'model') shape.model.check(place, this.sink, this.inputs);
    else if (!isOfKind) this.sink.note('fatal', place, () => wrongKind(place, outline));
    else if (shape.is === 'object') checkObject(shape, place, this);
    else if (shape.is === 'array') this.visitItems(shape.items, place);
    else if (shape.is === 'mixed') this.visitClosest(shape.options, place);
    else if (shape.is === 'lazy') this.visit(shape.target(), place);
    if (isOfKind && spec.audits.length) runAudits(spec.audits, place, this.sink);
  }

  /** Checks the value against the option that suits it best. False if none is of its kind. */
  visitClosest(options: readonly Spec[], place: Place): boolean {
    const kind = exactKindOf(place);
    const candidates = options.filter((it) => outlineOf(it).kinds.has(kind));
    if (!candidates.length) return false;
    if (candidates.length === 1) {
      this.visit(candidates[0], place);
      return true;
    }
    let closest: Distance | undefined;
    for (const spec of candidates) {
      const distance = this.measure(spec, place);
      if (!closest || distance.isCloserThan(closest)) closest = distance;
      if (closest.isClean) break;
    }
    this.visitOnce((closest as Distance).spec, place);
    return true;
  }

  /**
   * For a value that the walk may come by again, as when two branches declare its key. In a
   * recursive structure each level would otherwise double the work of all below it.
   */
  visitOnce(spec: Spec, place: Place): void {
    if (this.sink instanceof Distance) return this.sink.include(this.measure(spec, place));
    if (isContainer(place.value)) {
      const checked = (this.checked ??= new Map()).get(place.value) ?? new Set();
      if (checked.has(spec)) return;
      this.checked.set(place.value, checked.add(spec));
    }
    this.visit(spec, place);
  }

  private visitItems(options: readonly Spec[], place: Place): void {
    if (!options.length) return;
    const { length } = place.value as unknown[];
    for (let index = 0; index < length; index++) {
      const item = childPlace(place, index);
      if (!this.visitClosest(options, item)) {
        this.sink.note('warning', item, () => wrongKind(item, outlineOfAny(options)));
      }
    }
  }

  /** An array or object is tried against each structure only once, which keeps the time linear. */
  private measure(spec: Spec, place: Place): Distance {
    const earlier = this.distances.get(place.value) ?? [];
    const known = earlier.find((it) => it.spec === spec);
    if (known) return known;
    const distance = new Distance(spec, place.depth);
    if (isContainer(place.value)) this.distances.set(place.value, [...earlier, distance]);
    new Walk(distance, this.distances, this.inputs).visit(spec, place);
    return distance;
  }
}
