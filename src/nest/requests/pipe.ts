import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { createIssue } from '../../errors/issue';
import { worded } from '../../errors/wording';
import { describe, isPlain } from '../../model/values';
import { inContext } from '../../serializer/call-context';
import { rejection } from './bad-input';
import { READS, currentEntry } from './entry';
import { reportLostDeclarations } from '../routes/lost-declarations';
import { isMappedClass } from '../mapped';
import type { ClasswireOptions } from '../options';
import { type Setup, injectSetup, setupOf } from '../setup';
import { type Outcome, contextOf, isGraphqlArgument, readArgument } from './read-argument';
import { readingOf } from './readings';
import { type Reader, announce, earlierChecks } from './validation-pipe';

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
  private readonly reader: Reader;
  private readonly sound = new WeakSet<Constructor>();

  constructor(options?: ClasswireOptions) {
    this.setup = setupOf(options);
    const globalPipes = (): readonly unknown[] => {
      const pipes = this.application?.getGlobalPipes() ?? [];
      return pipes.includes(this) ? pipes : [];
    };
    this.reader = { settings: this.setup.engine.settings, globalPipes };
    announce(this.reader);
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const { type: source, metatype: type, data: key } = metadata;
    const isGlobal = this.reader.globalPipes().length > 0;
    if (source !== 'custom') {
      if ((metadata as { schema?: unknown }).schema) return value;
      if (SCALARS.has(type)) {
        return key || source === 'body' ? this.scalar(value, type, key) : value;
      }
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

  /** Converting is left to pipes such as `ParseIntPipe`, but `?name=a&name=b` is no string. */
  private scalar(value: unknown, type: unknown, key: string | undefined): unknown {
    if ((!Array.isArray(value) && !isPlain(value)) || currentEntry()?.kind === 'graphql') {
      return value;
    }
    const message = `expected ${SCALARS.get(type)}, got ${describe(value)}`;
    const issue = createIssue(key ? [key] : [], 'type', message);
    throw inContext(contextOf(value), () =>
      rejection(this.setup, [worded(issue, [this.reader.settings.messages])]),
    );
  }
}

Object.defineProperty(ClasswirePipe, READS, { value: true });
injectSetup(ClasswirePipe);
