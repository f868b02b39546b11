import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { shared } from '../wrappings';

// Nest shows a pipe the value alone. The request is found by that value where it can be, since
// before Node 24 the first use of an `AsyncLocalStorage` slows every promise of the process.

interface Requests {
  readonly byValue: WeakMap<object, object>;
  /** Weak, since a timer that a handler starts keeps the store. */
  readonly storage: AsyncLocalStorage<WeakRef<object>>;
}

const { byValue, storage } = shared<Requests>('requests', () => ({
  byValue: new WeakMap(),
  storage: new AsyncLocalStorage(),
}));

/** A getter, as for `query` on Express 5, gives a new object each time. */
function isOwnObject(request: object, part: string): boolean {
  const value: unknown = Object.getOwnPropertyDescriptor(request, part)?.value;
  return typeof value === 'object' && value !== null && (byValue.get(value) ?? request) === request;
}

/**
 * Goes on to the route's pipes and its handler, and lets the pipes find the request. `parts` names
 * the properties of the request that our pipe gets, if nothing can replace them on the way.
 */
export function handleAs(
  request: object,
  parts: readonly string[] | undefined,
  next: CallHandler<unknown>,
): Observable<unknown> {
  if (storage.getStore() || !parts?.every((it) => isOwnObject(request, it))) {
    return storage.run(new WeakRef(request), () => next.handle());
  }
  for (const part of parts) byValue.set(Reflect.get(request, part), request);
  return next.handle();
}

export function requestOf(value: unknown): unknown {
  return storage.getStore()?.deref() ?? byValue.get(value as object);
}
