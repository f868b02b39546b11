import type { Code } from '../codegen/code';
import type { TypeModel } from '../model/type-model';
import type { Run } from './run';
import type { Judge } from './unions/fit';

/** Converts one value, or returns `FAIL`. `depth` counts the containers around the value. */
export type Step = (value: unknown, run: Run, depth: number) => unknown;

/** How one kind of type is read and written. Each function runs once for a model, not for a value. */
export interface Codec<Model> {
  /** From plain data to the value. */
  read(model: Model, link: Linker): Step;
  /** From the value to plain data. */
  write(model: Model, link: Linker): Step;
  /** From the value to bytes in `run.out`. Without it, the plain form is written. */
  emit?(model: Model, link: Linker): Step | undefined;
  /** An expression that holds only for values which both directions pass on unchanged. It saves a call. */
  test?(model: Model, value: Code, link: Linker): Code | undefined;
  /** For unions, in the linker's direction. Without it, the step is tried: so it must be pure. */
  fit?(model: Model, link: Linker): Judge;
}

/** Gives a codec the compiled forms of its children, for one direction. */
export interface Linker {
  readonly reading: boolean;
  /** The linker that reads: this one, or the one that reads back what this one writes. */
  readonly reader: Linker;
  /** Whether code may be generated. */
  readonly generates: boolean;
  step(model: TypeModel): Step;
  emit(model: TypeModel): Step;
  test(model: TypeModel, value: Code): Code | undefined;
  fit(model: TypeModel): Judge;
  /** Asked by the member loop when a value cannot be written: what to write after all, or `FAIL`. */
  excuse?(model: TypeModel, value: unknown, run: Run, depth: number): unknown;
}
