import {
  type ArgumentMetadata,
  ValidationPipe,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import type { Issue } from '../../errors/issue';
import type { TypeModel } from '../../model/type-model';
import { readingOf } from '../../nest/requests/readings';
import { checkRules } from '../../nest/requests/stock-rules';
import { stockTransform } from '../../nest/requests/validation-pipe';
import { wirePathTo } from '../../nest/requests/violations';
import { type Finding, findingsOf } from './findings';
import { objectsIn } from './paths';
import type { PipeInternals } from './steps';

/**
 * A stretch of an argument that one kind of class governs. Where a mapped class holds a legacy one, or
 * the other way round, a new part begins.
 */
export interface Part {
  readonly kind: 'legacy' | 'mapped';
  readonly value: unknown;
  readonly inner: readonly Part[];
  readonly model?: TypeModel;
  /** Why a mapped class could not be read. The value then only holds its place. */
  readonly issues?: readonly Issue[];
  /** The module's `validate` hook. */
  readonly hook?: () => Promise<readonly Issue[]>;
}

/** By their values, for the plans to pass over, and for a second pipe on the same argument. */
const parts = new WeakMap<object, Part>();

export function remember(part: Part): Part {
  if (typeof part.value === 'object' && part.value) parts.set(part.value, part);
  return part;
}

export function partOf(value: unknown): Part | undefined {
  return parts.get(value as object);
}

/** Checks parts with the options of one pipe. */
export class PartChecker {
  constructor(
    private readonly pipe: PipeInternals,
    private readonly metadata: ArgumentMetadata,
    private readonly options: ValidationPipeOptions,
  ) {}

  async findingsIn(part: Part): Promise<Finding[]> {
    if (part.issues) return findingsOf(part.issues);
    // These first, while `whitelist` has not yet taken away the way to them.
    const inner = part.inner.length ? await this.findingsBelow(part) : [];
    const errors = await (part.kind === 'legacy' ? this.legacyErrors(part) : this.ruleErrors(part));
    const issues = part.hook ? findingsOf(await part.hook()) : [];
    return [...(errors.length ? [{ path: [], errors }] : []), ...issues, ...inner];
  }

  /** A part that a transform has taken out of the value is still reported, without its path. */
  private async findingsBelow({ inner, value, model }: Part): Promise<Finding[]> {
    const lists = await Promise.all(inner.map((it) => this.findingsIn(it)));
    if (!lists.some((it) => it.length)) return [];
    const paths = new Map<unknown, () => string[]>(objectsIn(value));
    return lists.flatMap((findings, index) => {
      const names = (findings.length && paths.get(inner[index].value)?.()) || [];
      const prefix = model ? wirePathTo(model, value, names) : names;
      return findings.map((it) => ({ ...it, path: [...prefix, ...it.path] }));
    });
  }

  private async legacyErrors({ value }: Part): Promise<ValidationError[]> {
    const errors = await this.pipe.validate(value as object, this.options);
    // Where Nest looks for nested buffers, it tells of those alone.
    const binary = errors.length ? this.pipe.findNestedBinaryValues?.(value as object) : undefined;
    return binary?.length ? binary : errors;
  }

  /** For the rules of class-validator that a mapped class still has. */
  private async ruleErrors({ value }: Part): Promise<ValidationError[]> {
    if (!readingOf(value)) return [];
    const { pipe } = this;
    let found: ValidationError[] | undefined;
    const collecting = Object.assign(Object.create(ValidationPipe.prototype), {
      validatorOptions: pipe.validatorOptions,
      transformOptions: pipe.transformOptions,
      toValidate: pipe.toValidate.bind(pipe),
      validate: pipe.validate.bind(pipe),
      exceptionFactory: (errors: ValidationError[]) => (found = errors),
    });
    try {
      await checkRules(collecting, stockTransform(), value, this.metadata);
    } catch (error) {
      if (error !== found) throw error;
    }
    return found ?? [];
  }
}
