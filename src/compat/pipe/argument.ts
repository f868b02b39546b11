import {
  type ArgumentMetadata,
  type ValidationError,
  ValidationPipe,
  type ValidationPipeOptions,
} from '@nestjs/common';
import type { Constructor } from '../../declarations/type';
import { type Outcome, contextOf, readArgument } from '../../nest/requests/read-argument';
import { readingOf, wasRead } from '../../nest/requests/readings';
import type { Setup } from '../../nest/setup';
import type { Transformer } from '../transform/transformer';
import { Builder, bridgeFor } from './builder';
import { type Finding, errorsOf, findingsOf } from './findings';
import type { Libraries } from './libraries';
import { PartChecker } from './part-checker';
import { type Part, partOf, remember } from './parts';
import { repeatSteps } from './script';
import { type PipeInternals, type Steps, takeSteps } from './steps';
import { type Survey, depthIssue, survey } from './survey';

const stock = ValidationPipe.prototype as unknown as PipeInternals;

/** One argument of a handler, on its way through one pipe. Bad input throws the pipe's exception. */
export class Argument {
  private readonly transformer: Transformer;
  private readonly builder: Builder;

  constructor(
    private readonly pipe: PipeInternals,
    private readonly libraries: Libraries,
    private readonly setup: Setup,
    public value: unknown,
    private readonly metadata: ArgumentMetadata,
  ) {
    const isText = metadata.type === 'query' || metadata.type === 'param';
    this.transformer = libraries.transformer as Transformer;
    this.builder = new Builder(pipe, this.transformer, setup, {
      isText,
      request: contextOf(value),
    });
  }

  /**
   * Reads what `ClasswirePipe` would read into `value`, and says whether that was all of it. Undefined
   * if there is nothing of the kind.
   */
  readMapped(): Promise<boolean> | undefined {
    const { setup, value, metadata } = this;
    if (wasRead(value)) {
      return this.checked(partOf(value) ?? { kind: 'mapped', value, inner: [] }).then(() => true);
    }
    const inner: Part[] = [];
    const around = <T>(read: () => T): T => this.builder.withLegacyParts(inner, read);
    const outcome = readArgument(setup, value, metadata, around);
    return outcome && this.adopt(outcome, inner);
  }

  private async adopt(outcome: Outcome | Promise<Outcome>, inner: Part[]): Promise<boolean> {
    const read = await outcome;
    const hasKey = this.metadata.type !== 'custom' && this.metadata.data;
    if (read.issues) return this.refuse(findingsOf(read.issues, hasKey ? 1 : 0));
    this.value = read.value;
    const part: Part = { kind: 'mapped', value: read.value, model: read.model, inner };
    await this.checked(inner.length && read.model ? remember(part) : part);
    return !!read.model;
  }

  /** The value of a custom decorator, under `validateCustomDecorators`. */
  asCustom(type: Constructor): Promise<unknown> {
    return this.checked(this.builder.mapped(type, this.value));
  }

  async asLegacy(type: Constructor, shape: Survey): Promise<object> {
    const { pipe, value } = this;
    const inner: Part[] = [];
    let part!: Part;
    let entity!: object;
    let [isLent, isRefused] = [false, false];
    const steps: Steps = {
      closeGaps: (isBuilt) => {
        const found = isBuilt ? survey(entity, this.builder.maxDepth) : shape;
        if (found === 'ordinary' && pipe.closeArrayGaps === stock.closeArrayGaps) return;
        pipe.closeArrayGaps?.(isBuilt ? entity : value);
      },
      build: () => {
        part = this.builder.legacy(type, value as object, shape, inner);
        entity = part.value as object;
        // A constructor may return another object, whose rules are still those of its class.
        isLent = entity.constructor !== type;
        if (isLent) entity.constructor = type;
      },
      validate: async (options) => {
        const errors = await this.validate(part, options);
        isRefused = errors.length > 0;
        return errors;
      },
    };
    try {
      const staysLent = await repeatSteps(pipe, steps);
      if (isLent && !staysLent) Reflect.deleteProperty(entity, 'constructor');
      return entity;
    } catch (error) {
      // A transform or a validator may stumble over the empty instance of a class that was refused.
      const issues = isRefused ? [] : inner.flatMap((it) => it.issues ?? []);
      if (!issues.length) throw error;
      return this.refuse(findingsOf(issues));
    }
  }

  toPlain(entity: object): unknown {
    return this.transformer.classToPlain(entity, this.pipe.transformOptions, bridgeFor(this.setup));
  }

  refuseDepth(): Promise<never> {
    return this.refuse(findingsOf([depthIssue(this.builder.maxDepth)]));
  }

  refuse(findings: readonly Finding[]): Promise<never> {
    return takeSteps(this.pipe, { validate: () => this.errorsOf(findings) }) as Promise<never>;
  }

  private async checked(part: Part): Promise<unknown> {
    const hasChecks = part.issues || part.hook || part.inner.length || readingOf(part.value);
    if (hasChecks) await takeSteps(this.pipe, { validate: (it) => this.validate(part, it) });
    return part.value;
  }

  private async validate(part: Part, options: ValidationPipeOptions): Promise<ValidationError[]> {
    const checker = new PartChecker(
      this.pipe,
      this.builder,
      this.libraries.stockReason,
      this.metadata,
      options,
    );
    return this.errorsOf(await checker.findingsIn(part));
  }

  private errorsOf(findings: readonly Finding[]): ValidationError[] {
    const [first] = findings;
    // The errors of a legacy class alone stay as they are, whatever a subclass has made of them.
    if (findings.length === 1 && 'errors' in first && !first.path.length) return [...first.errors];
    const { type, data } = this.metadata;
    const whole = type === 'custom' ? 'body' : data || type;
    return errorsOf(findings, whole, this.libraries.validator?.ValidationError);
  }
}
