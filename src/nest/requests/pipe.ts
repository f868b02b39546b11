import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { inContext } from '../../serializer/call-context';
import { rejection } from './bad-input';
import { READS } from '../marks';
import { watchCalls } from './entry';
import { turnOf, watchPipes } from './neighbours';
import { reportLostDeclarations } from '../routes/lost-declarations';
import { isMappedClass } from '../mapped';
import type { ClasswireOptions } from '../options';
import { type Setup, injectSetup, setupOf } from '../setup';
import { type Outcome, contextOf, isGraphqlArgument, readArgument } from './read-argument';
import { readingOf } from './readings';
import { scalarIssue } from './scalars';
import { earlierChecks, watchValidationPipes } from './validation-pipe';

/**
 * Reads each `@Body()`, `@Query()` and `@Param()` whose type is a mapped class into a checked
 * instance. Named as a class, it takes the options of `ClasswireModule`.
 */
export class ClasswirePipe implements PipeTransform<unknown, unknown> {
  private readonly application?: ApplicationConfig;
  private readonly setup: Setup;
  private readonly sound = new WeakSet<Constructor>();

  constructor(options?: ClasswireOptions) {
    this.setup = setupOf(options);
    watchCalls();
    watchPipes();
    watchValidationPipes();
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    if (turnOf(metadata)?.hasCompat) return value;
    const { type: source, metatype: type } = metadata;
    const { settings } = this.setup.engine;
    if (source !== 'custom') {
      if ((metadata as { schema?: unknown }).schema) return value;
      const issue = scalarIssue(value, metadata, settings);
      if (issue) return this.finish({ issues: [issue] }, value, metadata);
      // GraphQL's own mapped types are read with the members of their sources.
      if (isClass(type) && !this.sound.has(type) && !isGraphqlArgument(metadata)) {
        reportLostDeclarations(type, isMappedClass(type, settings), this.application);
        this.sound.add(type);
      }
    }
    const outcome = readArgument(this.setup, value, metadata);
    if (!outcome) return value;
    const finish = (it: Outcome): unknown => this.finish(it, value, metadata);
    return outcome instanceof Promise ? outcome.then(finish) : finish(outcome);
  }

  private finish(outcome: Outcome, given: unknown, metadata: ArgumentMetadata): unknown {
    const { issues } = outcome;
    if (issues) throw inContext(contextOf(given), () => rejection(this.setup, issues));
    const { value } = outcome as { value: unknown };
    const checks = readingOf(value) ? earlierChecks(given, metadata) : [];
    return checks.length
      ? checks.reduce((it, check) => it.then(check), Promise.resolve(value))
      : value;
  }
}

Object.defineProperty(ClasswirePipe, READS, { value: true });
injectSetup(ClasswirePipe);
