import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler } from '@nestjs/common';
import type { Observable } from 'rxjs';

/**
 * Nest shows a pipe the value alone, which may be no object, or the work of Multer or of another
 * pipe. The request is held weakly, since a timer that a handler starts keeps the store.
 */
const storage = ((globalThis as Record<symbol, AsyncLocalStorage<WeakRef<object>> | undefined>)[
  Symbol.for('classwire.nest.request')
] ??= new AsyncLocalStorage());

/** Goes on to the route's pipes and its handler, and lets the pipes find the request. */
export function handleAs(request: object, next: CallHandler<unknown>): Observable<unknown> {
  return storage.run(new WeakRef(request), () => next.handle());
}

export function currentRequest(): unknown {
  return storage.getStore()?.deref();
}
