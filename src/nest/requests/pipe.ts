import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { createIssue } from '../../errors/issue';
import { worded, wordingAt } from '../../errors/wording';
import { describe, isPlain } from '../../model/values';
import { issuesOf } from '../../schema/input-issues';
import { callContext, inContext } from '../../serializer/call-context';
import { rejection } from './bad-input';
import { type BodyPart, readBody } from './body';
import { requestOf } from './current-request';
import { reportLostDeclarations } from '../routes/lost-declarations';
import { isMappedClass } from '../mapped';
import type { ClasswireOptions } from '../options';
import { type Setup, injectSetup, setupOf } from '../setup';
import { findViolations } from './violations';

/** What `@JsonBody` hands to the pipes, for the first `ClasswirePipe` among them to read. */
export class UnreadBody {
  constructor(readonly part: BodyPart) {}
}

/**
 * A route may have the pipe twice, and an instance no longer has its wire names. The two may come
 * from different copies of the package.
 */
const alreadyRead = ((globalThis as Record<symbol, WeakSet<object> | undefined>)[
  Symbol.for('classwire.nest.read')
] ??= new WeakSet());

const SCALARS = new Map<unknown, string>([
  [String, 'a string'],
  [Number, 'a number'],
  [Boolean, 'a boolean'],
]);

/**
 * Reads each `@Body()`, `@Query()` and `@Param()` whose type is a mapped class into a checked
 * instance. Named as a class, it takes the options of `ClasswireModule`.
 */
export class ClasswirePipe implements PipeTransform<unknown, unknown> {
  private readonly application?: ApplicationConfig;
  private readonly setup: Setup;
  private readonly verdicts = new WeakMap<Constructor, boolean>();

  constructor(options?: ClasswireOptions) {
    this.setup = setupOf(options);
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const request = value instanceof UnreadBody ? value.part.call?.context : requestOf(value);
    return inContext(request, () => this.convert(value, metadata));
  }

  private convert(value: unknown, metadata: ArgumentMetadata): unknown {
    if (value instanceof UnreadBody) return this.read(value.part, true);
    const { type: source, metatype: type, data: key } = metadata;
    if (source === 'custom' || (metadata as { schema?: unknown }).schema) return value;
    if (SCALARS.has(type)) return key || source === 'body' ? this.scalar(value, type, key) : value;
    if (!isClass(type) || !this.reads(type) || alreadyRead.has(value as object)) return value;
    // One segment of a path is never an object: a pipe further on looks the instance up by it.
    if (source === 'param' && key) return value;
    return source === 'body'
      ? this.read({ value, type, key }, true)
      : this.read({ value: value ?? {}, type, key }, false);
  }

  /** Converting is left to pipes such as `ParseIntPipe`, but `?name=a&name=b` is no string. */
  private scalar(value: unknown, type: unknown, key: string | undefined): unknown {
    if (!Array.isArray(value) && !isPlain(value)) return value;
    const message = `expected ${SCALARS.get(type)}, got ${describe(value)}`;
    const issue = createIssue(key ? [key] : [], 'type', message);
    throw rejection(this.setup, [worded(issue, [this.setup.engine.settings.messages])]);
  }

  private reads(type: Constructor): boolean {
    let verdict = this.verdicts.get(type);
    if (verdict === undefined) {
      verdict = isMappedClass(type, this.setup.engine.settings);
      reportLostDeclarations(type, verdict, this.application);
      this.verdicts.set(type, verdict);
    }
    return verdict;
  }

  private read(part: BodyPart, isBody: boolean): unknown {
    const { setup } = this;
    const engine = isBody ? setup.engine : setup.coercing;
    let result: unknown;
    try {
      result = wordingAt(
        () => (part.key ? [part.key] : []),
        () =>
          isBody ? readBody(setup, part) : engine.readPlain(engine.root(part.type), part.value),
      );
    } catch (error) {
      const issues = issuesOf(error, engine.settings);
      throw issues ? rejection(setup, issues, part.key) : error;
    }
    if (typeof result === 'object' && result !== null) alreadyRead.add(result);
    if (!setup.validate) return result;
    const { model } = engine.root(part.type, part.call);
    // The hook runs for one instance after another, so the later ones come after this call.
    const [request, hook] = [callContext(), setup.validate];
    const validate: typeof hook = (instance) => inContext(request, () => hook(instance));
    return findViolations(validate, result, model, engine.settings).then((issues) => {
      if (issues.length) throw inContext(request, () => rejection(setup, issues, part.key));
      return result;
    });
  }
}

injectSetup(ClasswirePipe);
