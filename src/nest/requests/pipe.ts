import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { inContext } from '../../serializer/call-context';
import { rejection } from './bad-input';
import { READS } from './entry';
import { reportLostDeclarations } from '../routes/lost-declarations';
import { isMappedClass } from '../mapped';
import type { ClasswireOptions } from '../options';
import { type Setup, injectSetup, setupOf } from '../setup';
import { type Outcome, contextOf, isGraphqlArgument, readArgument } from './read-argument';
import { readingOf } from './readings';
import { scalarIssue } from './scalars';
import { type Reader, announce, earlierChecks, leavesToCompat } from './validation-pipe';

/**
 * Reads each `@Body()`, `@Query()` and `@Param()` whose type is a mapped class into a checked
 * instance. Named as a class, it takes the options of `ClasswireModule`.
 */
export class ClasswirePipe implements PipeTransform<unknown, unknown> {
  private readonly application?: ApplicationConfig;
  private readonly setup: Setup;
  private readonly reader: Reader;
  private readonly sound = new WeakSet<Constructor>();

  constructor(options?: ClasswireOptions) {
    this.setup = setupOf(options);
    const globalPipes = (): readonly unknown[] => {
      const pipes = this.application?.getGlobalPipes() ?? [];
      return pipes.includes(this) ? pipes : [];
    };
    this.reader = { setup: this.setup, settings: this.setup.engine.settings, globalPipes };
    announce(this.reader);
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    if (leavesToCompat(this.reader, metadata)) return value;
    const { type: source, metatype: type } = metadata;
    const isGlobal = this.reader.globalPipes().length > 0;
    if (source !== 'custom') {
      if ((metadata as { schema?: unknown }).schema) return value;
      const issue = scalarIssue(value, metadata, this.reader.settings);
      if (issue) return this.finish({ issues: [issue] }, value, metadata);
      // GraphQL checks the fields that its own mapped types have copied.
      if (isClass(type) && !this.sound.has(type) && !isGraphqlArgument(value, metadata, isGlobal)) {
        reportLostDeclarations(type, isMappedClass(type, this.reader.settings), this.application);
        this.sound.add(type);
      }
    }
    const outcome = readArgument(this.setup, value, metadata, isGlobal);
    if (!outcome) return value;
    const finish = (it: Outcome): unknown => this.finish(it, value, metadata);
    return outcome instanceof Promise ? outcome.then(finish) : finish(outcome);
  }

  private finish(outcome: Outcome, given: unknown, metadata: ArgumentMetadata): unknown {
    const { issues } = outcome;
    if (issues) throw inContext(contextOf(given), () => rejection(this.setup, issues));
    const { value } = outcome as { value: unknown };
    const checks = readingOf(value) ? earlierChecks(this.reader, given, metadata) : [];
    return checks.length
      ? checks.reduce((it, check) => it.then(check), Promise.resolve(value))
      : value;
  }
}

Object.defineProperty(ClasswirePipe, READS, { value: true });
injectSetup(ClasswirePipe);
