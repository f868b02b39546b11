import type { HttpAdapterHost } from '@nestjs/core';
import { shared, wrap } from '../wrappings';

const withoutRawBody = shared('without raw body', () => new WeakSet<object>());

/**
 * Gives a test of whether Nest's body parsers keep no bytes. No provider can ask for the option
 * `rawBody`, but the adapter is told of it. An application with parsers of its own passes.
 */
export function watchParsers(host: HttpAdapterHost): () => boolean {
  const watch = (): void => {
    const adapter = host.httpAdapter;
    if (!adapter) return;
    wrap(
      adapter,
      'registerParserMiddleware',
      'see whether rawBody is on',
      (stock) =>
        (...args: unknown[]) => {
          if (args[1] === false) withoutRawBody.add(adapter);
          return Reflect.apply(stock, adapter, args);
        },
    );
  };
  // A testing module gets its adapter later.
  if (host.httpAdapter) watch();
  else host.init$?.subscribe(watch);
  return () => withoutRawBody.has(host.httpAdapter);
}
