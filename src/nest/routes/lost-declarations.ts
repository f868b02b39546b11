import { Logger, ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { isDecoratedClass } from '../mapped';
import { extendsNestMappedType, sourcesOf } from './nest-mapped-types';

export function lostDeclarations(type: Constructor): string {
  return (
    `${nameOf(type)} extends a mapped type of NestJS, which drops classwire's declarations. ` +
    'Use PartialOf, PickOf, OmitOf or IntersectionOf from classwire'
  );
}

/** Nothing tells which members it has kept, so it passes only where Nest's own pipe checks it. */
export function reportLostDeclarations(
  type: Constructor,
  isMapped: boolean,
  application?: ApplicationConfig,
): void {
  if (!extendsNestMappedType(type)) return;
  if (!isMapped && sourcesOf(type)?.some(isDecoratedClass) === false) return;
  const message = lostDeclarations(type);
  const pipes = application?.getGlobalPipes() ?? [];
  if (isMapped || !pipes.some((it) => it instanceof ValidationPipe)) {
    throw new DefinitionError(message);
  }
  new Logger('ClasswirePipe').warn(`${message}. Until then, only ValidationPipe checks it`);
}
