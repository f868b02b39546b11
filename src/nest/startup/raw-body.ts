import type { HttpAdapterHost } from '@nestjs/core';

/**
 * Gives a test of whether Nest's body parsers keep no bytes. No provider can ask for the option
 * `rawBody`, but the adapter is told of it. An application with parsers of its own passes.
 */
export function watchParsers(host: HttpAdapterHost): () => boolean {
  let lacksRawBody = false;
  const watch = (): void => {
    const adapter = host.httpAdapter;
    const register = adapter?.registerParserMiddleware;
    if (!register) return;
    adapter.registerParserMiddleware = (...args: unknown[]) => {
      lacksRawBody = args[1] === false;
      return Reflect.apply(register, adapter, args);
    };
  };
  // A testing module gets its adapter later.
  if (host.httpAdapter) watch();
  else host.init$?.subscribe(watch);
  return () => lacksRawBody;
}
