import { join } from 'node:path';
import { execute } from './execute.js';
import { write } from './places.js';

/** Makes a user's project, and installs classwire into it from a tarball or a URL. */
export function installInto(project, source) {
  write(join(project, 'package.json'), { name: 'user', private: true });
  // Bundlers would otherwise take the path aliases of any tsconfig.json further up.
  write(join(project, 'tsconfig.json'), {});
  execute(['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source], project);
}
