import { Body, Controller, type INestApplication, type ModuleMetadata, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClasswireModule, type ClasswireOptions } from 'classwire/nest';
import { moduleOf } from '../support';

interface Setting extends ModuleMetadata {
  options?: ClasswireOptions;
  rawBody?: boolean;
  prepare?: (app: INestApplication) => unknown;
}

export function recorder() {
  const errors: string[] = [];
  const logger = { log() {}, warn() {}, error: (it: unknown) => void errors.push(String(it)) };
  return { errors, logger, abortOnError: false };
}

/** Starts an application, and gives what it logged as errors. */
export async function findings({ options, rawBody, prepare, imports = [], ...metadata }: Setting) {
  const { errors, ...nestOptions } = recorder();
  const root = moduleOf({ ...metadata, imports: [ClasswireModule.forRoot(options), ...imports] });
  const app = await NestFactory.create(root, { ...nestOptions, rawBody });
  try {
    prepare?.(app);
    await app.init();
  } finally {
    await app.close();
  }
  return errors;
}

/** The findings must be just these, in this order. */
export const matching = (...patterns: RegExp[]) => patterns.map((it) => expect.stringMatching(it));

/** A controller with one route, whose parameter has this type. */
export function taking(type: unknown, decorator = Body) {
  @Controller()
  class Routes {
    @Post() take(@decorator() _: unknown) {}
  }
  Reflect.defineMetadata('design:paramtypes', [type], Routes.prototype, 'take');
  return [Routes];
}
