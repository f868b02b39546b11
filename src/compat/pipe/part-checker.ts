import {
  type ArgumentMetadata,
  ValidationPipe,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { classOf, isDecoratedClass } from '../../nest/mapped';
import { readingOf } from '../../nest/requests/readings';
import { checkRules } from '../../nest/requests/stock-rules';
import { stockTransform } from '../../nest/requests/validation-pipe';
import { wirePathTo } from '../../nest/requests/violations';
import type { Builder } from './builder';
import { type Finding, findingsOf } from './findings';
import type { Part } from './parts';
import { objectsIn } from './paths';
import type { PipeInternals } from './steps';
import { depthIssue, survey } from './survey';

/** Checks parts with the options of one pipe. */
export class PartChecker {
  constructor(
    private readonly pipe: PipeInternals,
    private readonly builder: Builder,
    private readonly stockReason: string | undefined,
    private readonly metadata: ArgumentMetadata,
    private readonly options: ValidationPipeOptions,
  ) {}

  async findingsIn(part: Part): Promise<Finding[]> {
    if (part.issues) return findingsOf(part.issues);
    // These first, while `whitelist` has not yet taken away the way to them.
    const inner = part.inner.length ? await this.findingsBelow(part) : [];
    const own = await (part.kind === 'legacy'
      ? this.legacyFindings(part)
      : this.ruleFindings(part));
    const issues = part.hook ? findingsOf(await part.hook()) : [];
    return [...own, ...issues, ...inner];
  }

  /** A part that a transform has taken out of the value is still reported, without its path. */
  private async findingsBelow({ inner, value, model }: Part): Promise<Finding[]> {
    const lists = await Promise.all(inner.map((it) => this.findingsIn(it)));
    const wanted = new Set(inner.filter((_, at) => lists[at].length).map((it) => it.value));
    if (!wanted.size) return [];
    const paths = new Map<unknown, () => string[]>();
    for (const [object, path] of objectsIn(value)) {
      if (wanted.has(object)) paths.set(object, path);
      // Or each level of a deep value would walk all that lies below it.
      if (paths.size === wanted.size) break;
    }
    return lists.flatMap((findings, index) => {
      const names = (findings.length && paths.get(inner[index].value)?.()) || [];
      const prefix = model ? wirePathTo(model, value, names) : names;
      return findings.map((it) => ({ ...it, path: [...prefix, ...it.path] }));
    });
  }

  private async legacyFindings({ value }: Part): Promise<Finding[]> {
    const errors = await this.pipe.validate(value as object, this.options);
    // Where Nest looks for nested buffers, it tells of those alone.
    const binary = errors.length ? this.pipe.findNestedBinaryValues?.(value as object) : undefined;
    return findingOf(binary?.length ? binary : errors);
  }

  /** For the rules of class-validator that a mapped class still has, and the members that only they declare. */
  private async ruleFindings(part: Part): Promise<Finding[]> {
    const reading = readingOf(part.value);
    if (!reading) return [];
    const { pipe, builder, stockReason } = this;
    // Reading has passed over the keys that classwire does not declare.
    if (survey(reading.sent, builder.maxDepth) === 'too deep') {
      return findingsOf([depthIssue(builder.maxDepth)]);
    }
    const inner: Part[] = [];
    let found: ValidationError[] | undefined;
    const collecting = Object.assign(Object.create(ValidationPipe.prototype), {
      validatorOptions: pipe.validatorOptions,
      transformOptions: pipe.transformOptions,
      toValidate: pipe.toValidate.bind(pipe),
      exceptionFactory: (errors: ValidationError[]) => (found = errors),
      ...(stockReason ? this.byStock(part, stockReason) : this.byPlans(inner)),
    });
    try {
      await checkRules(collecting, stockTransform(), part.value, this.metadata);
    } catch (error) {
      if (error !== found) throw error;
    }
    return [...findingOf(found ?? []), ...(await this.findingsBelow({ ...part, inner }))];
  }

  private byPlans(inner: Part[]): object {
    return {
      buildMembers: (type: Constructor, fields: object) =>
        this.builder.surveyed(type, fields, inner).value,
      // Plans spare the mapped classes `whitelist`, so one pass serves the legacy ones in them too.
      validate: (object: object) => this.pipe.validate(object, this.options),
    };
  }

  private byStock({ value }: Part, stockReason: string): object {
    const read = new Set([...objectsIn(value)].map(([it]) => it));
    return {
      validate: (object: object, options: ValidationPipeOptions) => {
        refuseMappedParts(value as object, stockReason, read);
        return this.pipe.validate(object, options);
      },
    };
  }
}

function findingOf(errors: ValidationError[]): Finding[] {
  return errors.length ? [{ path: [], errors }] : [];
}

/** The stock libraries would build such an instance unchecked, and `whitelist` would empty it. */
export function refuseMappedParts(root: object, stockReason: string, read?: Set<object>): void {
  for (const [value] of objectsIn(root)) {
    const type = classOf(value);
    if (!isDecoratedClass(type) || read?.has(value)) continue;
    throw new DefinitionError(
      `The mapped class ${nameOf(type)} cannot be read inside ${root.constructor.name}: ` +
        `${stockReason}. Give both classes the same kind of decorators`,
    );
  }
}
