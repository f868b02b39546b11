import { DefinitionError } from './errors';

type Optional = 'TextEncoder' | 'TextDecoder' | 'URL' | 'atob' | 'btoa' | 'Intl';

/**
 * A global that some runtimes lack, as Hermes and Jest's jsdom do. It is looked up when it is
 * needed, so that all else works without it, and a polyfill may load after classwire.
 */
export function required<Name extends Optional>(
  name: Name,
  purpose: string,
): (typeof globalThis)[Name] {
  const found = globalThis[name];
  if (found) return found;
  throw new DefinitionError(
    `${purpose} needs the global ${name}, which this runtime lacks. Add a polyfill for it`,
  );
}
