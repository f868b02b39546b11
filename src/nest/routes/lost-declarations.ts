import { Logger, ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { nameOf } from '../../declarations/class-options';
import { lineage } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';

/**
 * Whether the class descends from Nest's `PartialType`, `OmitType`, `PickType` or
 * `IntersectionType`. They leave no mark and rename their classes, but each constructor calls one
 * function of theirs.
 */
export function extendsNestMappedType(type: Constructor): boolean {
  return lineage(type).some((level) =>
    /\binheritPropertyInitializers\b/.test(Function.prototype.toString.call(level)),
  );
}

export function lostDeclarations(type: Constructor): string {
  return (
    `${nameOf(type)} extends a mapped type of NestJS, which drops classwire's declarations. ` +
    'Use PartialOf, PickOf, OmitOf or IntersectionOf from classwire'
  );
}

/** The class it was made from is out of sight, so it passes only where Nest's own pipe checks it. */
export function reportLostDeclarations(
  type: Constructor,
  isMapped: boolean,
  application?: ApplicationConfig,
): void {
  if (!extendsNestMappedType(type)) return;
  const message = lostDeclarations(type);
  const pipes = application?.getGlobalPipes() ?? [];
  if (isMapped || !pipes.some((it) => it instanceof ValidationPipe)) {
    throw new DefinitionError(message);
  }
  new Logger('ClasswirePipe').warn(`${message}. Until then, only ValidationPipe checks it`);
}
