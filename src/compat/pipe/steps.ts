import {
  type ArgumentMetadata,
  type ValidationError,
  ValidationPipe,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { stockTransform } from '../../nest/requests/validation-pipe';

/** The protected members of Nest's pipe. The optional ones came with later releases. */
export interface PipeInternals {
  readonly validatorOptions: ValidationPipeOptions;
  exceptionFactory(errors: ValidationError[]): unknown;
  readonly transformOptions?: object;
  toValidate(metadata: ArgumentMetadata): boolean;
  stripProtoKeys(value: unknown): void;
  validate(
    object: object,
    options?: ValidationPipeOptions,
  ): ValidationError[] | Promise<ValidationError[]>;
  closeArrayGaps?(value: unknown): void;
  findNestedBinaryValues?(object: object): ValidationError[];
  stripParentErrorValues?(errors: ValidationError[]): void;
}

/** The work on one argument, in the order in which Nest asks for it. */
export interface Steps {
  /** Before `build` it is about the input, and afterwards about the instance. */
  closeGaps?(isBuilt: boolean): void;
  build?(): void;
  validate(options: ValidationPipeOptions): ValidationError[] | Promise<ValidationError[]>;
}

/** It gives a plain object, so that Nest lends that a `constructor`, and shows whether it takes it back. */
class Blank {
  constructor() {
    return {};
  }
}

/**
 * Releases of Nest differ in which steps they take, which options they add for the validator, and what
 * they cut from its errors. So that none of this is copied here, Nest's own `transform` runs on an
 * empty object, and each step that it asks for is taken on the real one.
 */
class Conductor {
  readonly isTransformEnabled = true;
  readonly validatorOptions: ValidationPipeOptions;
  private isBuilt = false;

  constructor(
    private readonly pipe: PipeInternals,
    private readonly steps: Steps,
  ) {
    this.validatorOptions = pipe.validatorOptions;
  }

  closeArrayGaps(): void {
    this.steps.closeGaps?.(this.isBuilt);
  }

  /** The last thing that every release does before it calls class-transformer. */
  stripProtoKeys(): void {
    this.steps.build?.();
    this.isBuilt = true;
  }

  validate(_blank: object, options: ValidationPipeOptions): unknown {
    return this.steps.validate(options);
  }

  stripParentErrorValues(errors: ValidationError[]): void {
    this.pipe.stripParentErrorValues?.(errors);
  }

  exceptionFactory(errors: ValidationError[]): unknown {
    return this.pipe.exceptionFactory(errors);
  }
}

// Not `extends`: Nest's constructor chooses the libraries of every pipe in the process.
Object.setPrototypeOf(Conductor.prototype, ValidationPipe.prototype);

/**
 * Takes the steps, and rejects with the pipe's exception if they find errors. Gives whether this
 * release leaves on an object the `constructor` that it lends it.
 */
export async function takeSteps(pipe: PipeInternals, steps: Steps): Promise<boolean> {
  const conductor = new Conductor(pipe, steps) as never;
  const blank = await stockTransform().call(conductor, {}, { type: 'body', metatype: Blank });
  return Object.hasOwn(blank as object, 'constructor');
}
