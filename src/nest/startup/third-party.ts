import type { Type } from '@nestjs/common';
import { loadedModules } from './legacy/storages';

/**
 * Whether an installed CommonJS package exports the class. The application can neither change nor
 * decorate the routes of such a controller.
 */
export function isFromPackage(type: Type): boolean {
  return Object.entries(loadedModules()).some(
    ([file, module]) =>
      /[\\/]node_modules[\\/]/.test(file) &&
      // Not through a getter, which may load more.
      (module?.exports === type ||
        Object.getOwnPropertyDescriptor(Object(module?.exports), type.name)?.value === type),
  );
}
