import type { AddressInfo } from 'node:net';
import SwaggerParser from '@apidevtools/swagger-parser';
import {
  type INestApplication,
  Module,
  type ModuleMetadata,
  type NestApplicationOptions,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';

export const adapters = ['express', 'fastify'] as const;

export type Adapter = (typeof adapters)[number];

export const INTERNAL_ERROR = { statusCode: 500, message: 'Internal server error' };

interface Options extends NestApplicationOptions {
  prepare?: (app: INestApplication) => unknown;
}

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class TestModule {}
  return TestModule;
}

/** Runs an application on a loopback port for the tests of the enclosing `describe`. */
export function serve(adapter: Adapter, metadata: ModuleMetadata, options: Options = {}) {
  const { prepare, ...nestOptions } = options;
  const logged: string[] = [];
  const record = (message: unknown) => void logged.push(String(message));
  let app: INestApplication;
  let origin: string;

  beforeAll(async () => {
    app = await NestFactory.create(
      moduleOf(metadata),
      adapter === 'express' ? new ExpressAdapter() : new FastifyAdapter(),
      {
        logger: { log() {}, warn: record, error: record },
        abortOnError: false,
        forceCloseConnections: true,
        ...nestOptions,
      },
    );
    await prepare?.(app);
    await app.listen(0, '127.0.0.1');
    origin = `http://127.0.0.1:${(app.getHttpServer().address() as AddressInfo).port}`;
  });
  beforeEach(() => void (logged.length = 0));
  afterAll(() => app?.close());

  async function request(path: string, init?: RequestInit) {
    const response = await fetch(origin + path, { redirect: 'manual', ...init });
    const { status, headers } = response;
    const text = await response.text();
    const isJson = text && headers.get('content-type')?.includes('json');
    return { status, headers, text, body: isJson ? JSON.parse(text) : undefined };
  }

  /** A string is sent as it is, and any other body as its JSON. */
  const send = (method: string) => (path: string, body: unknown, headers?: object) =>
    request(path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });

  return {
    app: () => app,
    logged,
    request,
    get: request,
    post: send('POST'),
    patch: send('PATCH'),
  };
}

/** Checks a document against the OpenAPI specification's schema, and that each `$ref` resolves. */
export async function validateOpenApi(document: object) {
  await SwaggerParser.validate(JSON.parse(JSON.stringify(document)), {
    resolve: { external: false },
  });
}
