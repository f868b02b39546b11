import { canGenerate } from './evaluate';

/**
 * What `generate` builds, or undefined where the runtime refuses. It may begin to refuse at any
 * time: workerd allows eval only while a worker starts. What was generated before stays in use.
 */
export function ifAllowed<T>(generate: () => T): T | undefined {
  if (!canGenerate()) return undefined;
  try {
    return generate();
  } catch (error) {
    if (canGenerate()) throw error;
    return undefined;
  }
}
