import 'reflect-metadata';
import {
  type ArgumentMetadata,
  HttpException,
  type PipeTransform,
  ValidationPipe as StockPipe,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { ValidationPipe } from 'classwire/compat';
import { isFullRun } from '../support/effort';
import { snapshot } from './random/snapshot';

/** All the set-ups in the full run, and otherwise the first few. */
export const inThisRun = <T>(few: number, all: readonly T[]) =>
  all.slice(0, isFullRun ? undefined : few);

/** A class whose members have these decorators, in the order in which they are applied. */
export function classWith(members: Record<string, PropertyDecorator[]>, Base = class {}) {
  class Dto extends Base {}
  for (const [name, decorators] of Object.entries(members)) {
    for (const decorate of decorators) decorate(Dto.prototype, name);
  }
  return Dto;
}

/** What the handler or the client gets, as text. */
export async function answerOf(pipe: PipeTransform, value: unknown, metadata: ArgumentMetadata) {
  try {
    return `accepted ${snapshot(await pipe.transform(value, metadata))}`;
  } catch (error) {
    if (!(error instanceof HttpException)) return `threw ${(error as Error).name}`;
    return `refused ${error.getStatus()} ${snapshot(error.getResponse())}`;
  }
}

/** Shows the client whole errors, so that comparing answers compares these. */
export const wholeErrors = (errors: unknown) => new HttpException({ errors }, 422);

/** Expects both pipes to answer alike and to leave their input alike, and gives the answer. */
export async function sameAnswer(
  options: ValidationPipeOptions | undefined,
  metatype: unknown,
  make: () => unknown,
  more?: Partial<ArgumentMetadata>,
) {
  const metadata = { type: 'body', metatype, ...more } as ArgumentMetadata;
  const outcomes = [];
  for (const Pipe of [StockPipe, ValidationPipe]) {
    const input = make();
    outcomes.push([await answerOf(new Pipe(options), input, metadata), snapshot(input)]);
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
  return outcomes[0][0];
}
